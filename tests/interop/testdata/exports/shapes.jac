"""Everything that a plain library can export. A comment cannot end here: */"""

import from units { unseen }

import from c {
    obj Extent {
        has width: f32, height: f32, depth: u8;
    }
}

enum:pub Turn { LEFT = -1, NONE = 0, RIGHT = 1 }

enum:pub Mood { CALM = "calm", CROSS = "cross" }

glob:pub counter: int = 3 + 4,
         greeting: str = "grü" + "ß",
         box: Extent = Extent(1.5, 2.5, 3),
         turn: Turn = Turn.RIGHT;

glob calls: list[int] = [];

obj:pub Point {
    has x: int, y: int;

    def sum -> int {
        return self.x + self.y;
    }
}

obj Secret {
    has word: str;
}

"""Adds two numbers."""
def:pub add(a: int, b: int) -> int {
    return a + b;
}

def:pub double(`default: float) -> float {
    return 2.0 * `default;
}

def:pub narrow(a: i8, b: u16, c: f32, yes: bool) -> i8 {
    return a if yes and b == 65535 and c == 0.5 else i8(0);
}

def:pub bump -> int {
    counter += unseen();
    greeting += "!";
    box.depth += 1;
    return counter;
}

def:pub shout(text: str) -> str {
    return text.upper() + str(len(text));
}

def:pub maybe(text: str | None) -> str | None {
    return None if text is None else text + "?";
}

def:pub half(n: int | None) -> int | None {
    return None if n is None or n % 2 else n // 2;
}

def:pub make_point(x: int, y: int) -> Point {
    return Point(x, y);
}

def:pub point_sum(p: Point) -> int {
    return p.sum();
}

def:pub hide(word: str) -> Secret {
    return Secret(word);
}

def:pub grow(e: Extent, by_: f32) -> Extent {
    e.width += by_;
    return e;
}

def:pub opposite(t: Turn) -> Turn {
    return Turn(-t.value);
}

def:pub mood(m: Mood) -> str {
    return m.value;
}

def:pub squares(n: int) -> list[int] {
    return [i * i for i in range(n)];
}

def:pub joined(words: list[str]) -> str {
    return "-".join(words);
}

def:pub apply(f: Callable[[int, str], int], n: int) -> int {
    return f(n, "ab") + 1;
}

def:pub divide(a: int, b: int) -> float {
    return a / b;
}

"""Is safe to call from many threads, as calls run one at a time."""
def:pub note(n: int) -> int {
    calls.append(n);
    return len(calls);
}
