"""Immutable sequences of bytes. Case and classes are those of ASCII."""

class `bytes {
    static def __new__(size: int = 0, /) -> bytes;
    @named("encode") static def __new__(text: str, encoding: str, errors: str = "strict") -> bytes;
    @named("items") static def __new__(items: Iterable[int], /) -> bytes;
    static def fromhex(text: str, /) -> bytes;
    def __len__ -> int;
    def __contains__(part: bytes) -> bool;
    @named("int") def __contains__(item: int) -> bool;
    def __add__(other: bytes) -> bytes;
    def __mul__(times: int) -> bytes;
    def __slice__(low: int | None, high: int | None, step: int | None) -> bytes;

    def decode(encoding: str = "utf-8", errors: str = "strict") -> str;
    def hex(sep: str = "", bytes_per_sep: int = 1) -> str;

    def capitalize -> bytes;
    def lower -> bytes;
    def upper -> bytes;
    def title -> bytes;
    def swapcase -> bytes;

    def count(part: bytes, start: int | None = None, end: int | None = None, /) -> int;
    def find(part: bytes, start: int | None = None, end: int | None = None, /) -> int;
    def rfind(part: bytes, start: int | None = None, end: int | None = None, /) -> int;
    def index(part: bytes, start: int | None = None, end: int | None = None, /) -> int;
    def rindex(part: bytes, start: int | None = None, end: int | None = None, /) -> int;
    @named("int") def count(item: int, start: int | None = None, end: int | None = None, /) -> int;
    @named("int") def find(item: int, start: int | None = None, end: int | None = None, /) -> int;
    @named("int") def index(item: int, start: int | None = None, end: int | None = None, /) -> int;
    def startswith(prefix: bytes, start: int | None = None, end: int | None = None, /) -> bool;
    def endswith(suffix: bytes, start: int | None = None, end: int | None = None, /) -> bool;

    def replace(old: bytes, replacement: bytes, count: int = -1, /) -> bytes;
    def strip(chars: bytes | None = None, /) -> bytes;
    def lstrip(chars: bytes | None = None, /) -> bytes;
    def rstrip(chars: bytes | None = None, /) -> bytes;
    def removeprefix(prefix: bytes, /) -> bytes;
    def removesuffix(suffix: bytes, /) -> bytes;

    def split(sep: bytes | None = None, maxsplit: int = -1) -> list[bytes];
    def rsplit(sep: bytes | None = None, maxsplit: int = -1) -> list[bytes];
    def splitlines(keepends: bool = False) -> list[bytes];
    def join(parts: Iterable[bytes], /) -> bytes;
    def partition(sep: bytes, /) -> tuple[bytes, bytes, bytes];
    def rpartition(sep: bytes, /) -> tuple[bytes, bytes, bytes];

    def center(width: int, fill: bytes = b" ", /) -> bytes;
    def ljust(width: int, fill: bytes = b" ", /) -> bytes;
    def rjust(width: int, fill: bytes = b" ", /) -> bytes;
    def zfill(width: int, /) -> bytes;
    def expandtabs(tabsize: int = 8) -> bytes;

    def isalnum -> bool;
    def isalpha -> bool;
    def isascii -> bool;
    def isdigit -> bool;
    def islower -> bool;
    def isspace -> bool;
    def istitle -> bool;
    def isupper -> bool;

    def translate(table: bytes | None, /, delete: bytes = b"") -> bytes;
    static def maketrans(old: bytes, replacement: bytes, /) -> bytes;
}

"""Bytes that can be changed. For the other methods of bytes, convert it."""
class bytearray {
    static def __new__(size: int = 0, /) -> bytearray;
    @named("encode") static def __new__(text: str, encoding: str, errors: str = "strict") -> bytearray;
    @named("items") static def __new__(items: Iterable[int], /) -> bytearray;
    def __len__ -> int;
    def __iter__ -> Iterator[int];
    def __contains__(item: int) -> bool;
    def __getitem__(index: int) -> int;
    def __setitem__(index: int, item: int) -> None;
    def __slice__(low: int | None, high: int | None, step: int | None) -> bytearray;
    def __add__(other: Iterable[int]) -> bytearray;
    def __iadd__(other: Iterable[int]) -> bytearray;
    def __mul__(times: int) -> bytearray;
    def append(item: int, /) -> None;
    def extend(items: Iterable[int], /) -> None;
    def insert(index: int, item: int, /) -> None;
    def pop(index: int = -1, /) -> int;
    def count(item: int, /) -> int;
    def clear -> None;
    def reverse -> None;
    def copy -> bytearray;
    def decode(encoding: str = "utf-8", errors: str = "strict") -> str;
    def hex(sep: str = "", bytes_per_sep: int = 1) -> str;
}
