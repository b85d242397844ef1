"""Operators, indexing and fixed-width numbers."""

obj Vec {
    has x: float;

    def __add__(other: Vec) -> Vec { return other; }
    def __rmul__(k: float) -> Vec { return self; }
    def __neg__ -> Vec { return self; }
    def __lt__(other: Vec) -> bool { return True; }
    def __getitem__(i: int) -> float { return self.x; }
    def __setitem__(i: int, value: float) { self.x = value; }
}

enum Level: int { LOW = 1, HIGH = 2 }
enum Mood { CALM = "calm", CROSS = "cross" }

def numbers(n: int, x: float, small: u8, wide: i64, single: f32, either: int | float) {
    n / 2;  # is float
    n // 2;  # is int
    n ** n;  # is int
    n ** -1;  # is float
    True + True;  # is int
    True & False;  # is bool
    small + 1;  # is u8
    small + wide;  # is i64
    small << wide;  # is u8
    single * x;  # is f32
    small * x;  # is float
    i32(x);  # is i32
    either * 2;  # is int | float
    either / 2;  # is float
    Level.LOW + 1;  # is int
    Mood("calm").value;  # is str
    Mood["CALM"];  # is Mood
    back: int = small;
    x << 1;  # error E1011
    ~x;  # error E1010
    n /= 2;  # error E1001 must be int, not float
}

def containers(xs: list[int], t: tuple[int, str, float], s: set[int], d: dict[str, int], i: int) {
    3 * "ab";  # is str
    "%d" % 3;  # is str
    xs + [];  # is list[int]
    t + (True, );  # is tuple[int, str, float, bool]
    t[-1];  # is float
    t[1:];  # is tuple[str, float]
    t[i];  # is int | float | str
    b"ab"[0];  # is int
    bytearray(3)[1:];  # is bytearray
    s - {1};  # is set[int]
    d.keys() & {"a"};  # is set[str]
    d | {"b": 2};  # is dict[str, int]
    zeros: list[float] = [0] * 3;
    xs += range(3);
    xs[1:2] = (4, 5);
    t[3];  # error E1040 has no item 3
    t[0] = 1;  # error E1040 cannot be changed by index
    xs["a"];  # error E1040 must be int, not str
    d[1];  # error E1040 must be str, not int
    i[0];  # error E1040 cannot be indexed
    xs[0] = "a";  # error E1001
    xs += ["a"];  # error E1011
    "a" + 1;  # error E1011 does not apply to str and int
    "a" < 1;  # error E1011
    1 in "a";  # error E1011
    d.get("a") + 1;  # error E1011 is not None
}

def objects(v: Vec) {
    v + v;  # is Vec
    2 * -v;  # is Vec
    v > v;  # is bool
    v[0] += 1;
    v * 2;  # error E1011
    v <= v;  # error E1011
}
