"""Names, classes and annotations."""

import from typing { Optional }

import from "libm.so.6" {
    obj Pair {
        has a: f32,
            on_change: Callable[[i32], i32] = 0;
    }
    def scale(p: Pair, by_: f64) -> Pair;
    def fill(target: c_void) -> c_void;
    def reset -> c_void;
    def cbrt(x: f64) -> f64 { return x; }  # error E5060
}

type Grid[T] = list[list[T]];
type Json = int | list[Json];
glob Row = list[int];
glob hits: int = 0;

obj Base {
    has label: str,
        size: int = 1;
    static has made: int = 0;
    has double: int { getter { return self.size * 2; } }

    def area(scale: int) -> float { return 0.0; }
    def name -> str abs;
    def grown -> Self { return self; }
    class def blank -> Self { return Self(""); }
    def wrong_scope -> int { return size; }  # error E2001 did you mean 'self.size'?
}

obj Derived(Base) {
    has extra: "Optional[Derived]" = None,
        serial: int by postinit;

    def postinit { self.serial = 1; }
    override def area(scale: str) -> float { return 1.0; }  # error E1035
    override def name -> str { return str(super.area(1)); }
    def missing_body -> int;  # error E5005
}

class Failure(Exception) {
    def init(self, code: int) {
        super().__init__("failed");
        Exception.__init__(self, "failed", code);
        self.code = code;
    }

    @property
    def text(self) -> str { return str(self.code); }
}

obj Shadows {
    has hits: int = hits;

    def list -> list[int] { return [self.hits]; }
}

obj Unordered { has a: int = 1, b: int; }  # error E2004
obj Loop(Loop) {}  # error E5030

def twice {}
def twice {}  # error E0077

def annotations(grid: Grid[float], row: Row, j: Json, items: Sequence[int]) {
    items;  # is list[int] | tuple[int, ...]
    grid;  # is list[list[float]]
    row;  # is list[int]
    j;  # is int | list[any]
    a: Bsae;  # error E2001 did you mean 'Base'?
    b: dict[int];  # error E1070
    c: twice;  # error E1065
    a.anything + undefined_is_not_reported_again(a);  # error E2001 'undefined_is_not_reported_again'
}

def forgot_global {
    hits = hits + 1;  # error E2002 global hits;
}

def misplaced {
    glob inside = 1;  # error E0063
    nonlocal nowhere;  # error E0062
    nowhere = 1;
    break;  # error E0058
}

with entry {
    d = Derived("a", 2, None);
    d.double;  # is int
    d.grown();  # is Derived
    fill(Pair(1.0));
    fill(1.5);  # error E1053
    d.extra;  # is Derived | None
    d.extra?.size;  # is int | None
    Derived.made;  # is int
    Base.blank();  # is Base
    Base.area(d, 1);  # is float
    Failure(1).text;  # is str
    Failure(1).code;  # is int
    scale(Pair(a=1.0), 2).a;  # is f32
    Pair(1.0, on_change=0).on_change = 0;
    reset();  # is None
    d.lable;  # error E1030 did you mean 'label'?
    d.double = 2;  # error E1031
    d.fresh = 2;  # error E1030
    Derived("a", serial=1);  # error E1052
    for x in d {}  # error E1021
    with d as handle {}  # error E1091
    raise d;  # error E1090
    return;  # error E0057
}
