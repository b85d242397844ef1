"""Built-in functions that the runtimes implement."""

def abs(x: int, /) -> int;
@named("float") def abs(x: float, /) -> float;
@named("complex") def abs(x: complex, /) -> float;
@named("any") def abs(x: any, /) -> any;

@named("int") def round(number: int, ndigits: int = 0) -> int;
def round(number: float) -> int;
@named("digits") def round(number: float, ndigits: int) -> float;
@named("any") def round(number: any, ndigits: int | None = None) -> any;

def chr(code: int, /) -> str;
def ord(char: str, /) -> int;
@named("bytes") def ord(char: bytes, /) -> int;
def hex(x: int, /) -> str;
def oct(x: int, /) -> str;
def bin(x: int, /) -> str;

def repr[T](x: T, /) -> str;
def ascii[T](x: T, /) -> str;
def format[T](x: T, spec: str = "", /) -> str;
def hash[T](x: T, /) -> int;
def id[T](x: T, /) -> int;

def input(prompt: str = "", /) -> str;
def `exit(code: any = None, /) -> Never;

# A call whose mode is a literal with a "b" in it takes the second signature.
def open(file: str, mode: str = "r", *, encoding: str | None = None, newline: str | None = None) -> File;
@named("binary") def open(file: str, mode: str) -> BinaryFile;
