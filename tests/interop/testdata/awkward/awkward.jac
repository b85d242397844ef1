"""Names and shapes that a generator could trip over: */ /* ??/ \\ "quotes" 100%s

    An indented line, and a last one that ends in a "quote"
"""

import inner.shapes;

enum:pub Wide { HUGE = 1099511627776, LOW = -1, NULL = 3, name_ = 4 }

enum:pub Colour { red = "r", `default = "d" }

obj:pub Error(ValueError) {
    has message: str, `type: int = 1;
}

obj:pub Worse(Error) {
    has items: list[Item] = [];
}

obj Hidden(Worse) {}

obj Secret {
    has word: str;
}

obj:pub Item {
    has `class: int = 3, name: str = "q\"\\?\né", ratio: float = 1, _hidden: any = None;
    static has made: int = 7;

    def close -> int {
        return 1;
    }

    def dispose -> int {
        return 2;
    }

    def get_name -> str {
        return "method";
    }

    def then(func: int, *, string: bool = True, err: int) -> int {
        return func + err if string else 0;
    }
}

obj:pub Shape {
    def area -> float abs;
}

obj:pub Square(Shape) {
    has side: float, corners: list[int] = [1, 2];

    def init(side: float) {
        self.side = side;
    }

    override def area -> float {
        return self.side ** 2;
    }
}

node:pub Place {
    has title: str;
    has double: str { getter -> str { return self.title * 2; } setter(value: str) { self.title = value; } }
}

glob:pub counter: int = 0, Map: list[str] = ["a"];

def:pub get_counter -> int {
    return counter;
}

def:pub release(range: int, int64: int = -9, j: int | None = 5, `self: str | None = None) -> int {
    return range + int64 + (j or 0) + len(`self or "");
}

def:pub free(`new: bytes = b"\x00", chan: u8 = 3) -> int {
    return len(`new) + chan;
}

def:pub _function(function: Wide) -> Wide {
    return function;
}

def:pub delete(kind: int) {
    raise Hidden("deep", 2, [Item()]) if kind else UnicodeError("odd");
}

def:pub hide -> Secret {
    return Secret("x");
}

def:pub nested(x: dict[int, list[list[bool | None] | None]]) -> dict[int, list[list[bool | None] | None]] {
    return x;
}

def:pub packed(a: list[bool], b: list[f32], c: tuple[u64, ...], d: frozenset[Colour]) -> tuple[list[bool], list[f32], tuple[u64, ...], frozenset[Colour]] {
    return (a, b, c, d);
}

def:pub through(f: Callable[[f32, u64, Colour, list[str], int | None], list[Item] | None] | None) -> int {
    items = f(0.5, u64(-1), Colour.`default, ["é"], None) if f is not None else None;
    return len(items) if items is not None else -1;
}

def:pub caught(f: Callable[[], None]) -> str {
    try {
        f();
    } except Exception as error {
        return type(error).__name__;
    }
    return "nothing";
}

def:pub halves(n: int) -> Iterator[int] | None {
    return map(lambda (i: int) -> int { return 4 // (2 - i); }, range(n)) if n else None;
}
