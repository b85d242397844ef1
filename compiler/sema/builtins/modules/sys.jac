"""The process."""

glob maxsize: int = 9223372036854775807;
glob maxunicode: int = 1114111;
glob byteorder: str = "little";
glob platform: str;
glob argv: list[str];
glob stdin: File;
glob stdout: File;
glob stderr: File;

def `exit(code: any = None, /) -> Never;

# Only sv counts calls: elsewhere the size of the stack is what limits recursion.
def getrecursionlimit -> int;
def setrecursionlimit(limit: int, /) -> None;
