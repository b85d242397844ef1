"""The numbers. Arithmetic and comparison need no declaration."""

class `int {
    @lowered static def __new__(x: int = 0, /) -> int;
    @named("float") static def __new__(x: float, /) -> int;
    @named("str") static def __new__(x: str, /, base: int = 10) -> int;
    @named("any") static def __new__(x: any, /) -> int;
    static def from_bytes(`bytes: bytes, byteorder: str = "big", *, signed: bool = False) -> int;
    @named("items") static def from_bytes(`bytes: Iterable[int], byteorder: str = "big", *, signed: bool = False) -> int;
    def to_bytes(length: int = 1, byteorder: str = "big", *, signed: bool = False) -> bytes;
    def bit_length -> int;
    def bit_count -> int;
    def as_integer_ratio -> tuple[int, int];
    def conjugate -> int;
    def is_integer -> bool;
}

class `float {
    @lowered static def __new__(x: float = 0.0, /) -> float;
    @named("str") static def __new__(x: str, /) -> float;
    @named("any") static def __new__(x: any, /) -> float;
    static def fromhex(text: str, /) -> float;
    def hex -> str;
    def as_integer_ratio -> tuple[int, int];
    def conjugate -> float;
    def is_integer -> bool;
}

class `bool {
    @lowered static def __new__(x: any = False, /) -> bool;
}
