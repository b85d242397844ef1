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

class complex {
    static def __new__(real: float = 0.0, imag: float = 0.0) -> complex;
    @property def real -> float;
    @property def imag -> float;
    def conjugate -> complex;
    def __neg__ -> complex;
    def __pos__ -> complex;
    def __add__(other: complex) -> complex;
    def __sub__(other: complex) -> complex;
    def __mul__(other: complex) -> complex;
    def __truediv__(other: complex) -> complex;
    def __pow__(other: complex) -> complex;
    @named("float") def __add__(other: float) -> complex;
    @named("float") def __sub__(other: float) -> complex;
    @named("float") def __mul__(other: float) -> complex;
    @named("float") def __truediv__(other: float) -> complex;
    @named("float") def __pow__(other: float) -> complex;
    def __radd__(other: float) -> complex;
    def __rsub__(other: float) -> complex;
    def __rmul__(other: float) -> complex;
    def __rtruediv__(other: float) -> complex;
    def __rpow__(other: float) -> complex;
}
