"""Text, indexed by code point."""

class `str {
    @lowered static def __new__(x: any = "", /) -> str;
    @named("decode") static def __new__(x: bytes, encoding: str, errors: str = "strict") -> str;
    def __len__ -> int;
    def __contains__(part: str) -> bool;
    def __add__(other: str) -> str;
    def __mul__(times: int) -> str;
    def __slice__(low: int | None, high: int | None, step: int | None) -> str;

    def capitalize -> str;
    def casefold -> str;
    def lower -> str;
    def upper -> str;
    def title -> str;
    def swapcase -> str;

    def count(part: str, start: int | None = None, end: int | None = None, /) -> int;
    def find(part: str, start: int | None = None, end: int | None = None, /) -> int;
    def rfind(part: str, start: int | None = None, end: int | None = None, /) -> int;
    def index(part: str, start: int | None = None, end: int | None = None, /) -> int;
    def rindex(part: str, start: int | None = None, end: int | None = None, /) -> int;
    def startswith(prefix: str, start: int | None = None, end: int | None = None, /) -> bool;
    @named("tuple") def startswith(prefixes: tuple[str, ...], start: int | None = None, end: int | None = None, /) -> bool;
    def endswith(suffix: str, start: int | None = None, end: int | None = None, /) -> bool;
    @named("tuple") def endswith(suffixes: tuple[str, ...], start: int | None = None, end: int | None = None, /) -> bool;

    def replace(old: str, replacement: str, count: int = -1, /) -> str;
    def strip(chars: str | None = None, /) -> str;
    def lstrip(chars: str | None = None, /) -> str;
    def rstrip(chars: str | None = None, /) -> str;
    def removeprefix(prefix: str, /) -> str;
    def removesuffix(suffix: str, /) -> str;

    def split(sep: str | None = None, maxsplit: int = -1) -> list[str];
    def rsplit(sep: str | None = None, maxsplit: int = -1) -> list[str];
    def splitlines(keepends: bool = False) -> list[str];
    def join(parts: Iterable[str], /) -> str;
    def partition(sep: str, /) -> tuple[str, str, str];
    def rpartition(sep: str, /) -> tuple[str, str, str];

    def format(*args: any, **kwargs: any) -> str;
    def format_map[V](fields: dict[str, V], /) -> str;
    def center(width: int, fill: str = " ", /) -> str;
    def ljust(width: int, fill: str = " ", /) -> str;
    def rjust(width: int, fill: str = " ", /) -> str;
    def zfill(width: int, /) -> str;
    def expandtabs(tabsize: int = 8) -> str;

    def isalnum -> bool;
    def isalpha -> bool;
    def isascii -> bool;
    def isdecimal -> bool;
    def isdigit -> bool;
    def isidentifier -> bool;
    def islower -> bool;
    def isnumeric -> bool;
    def isprintable -> bool;
    def isspace -> bool;
    def istitle -> bool;
    def isupper -> bool;

    def encode(encoding: str = "utf-8", errors: str = "strict") -> bytes;
    def translate[V](table: dict[int, V], /) -> str;
    static def maketrans(old: str, replacement: str, drop: str = "", /) -> dict[int, int | None];
    @named("dict") static def maketrans[K, V](table: dict[K, V], /) -> dict[int, V];
}
