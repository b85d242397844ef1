"""Arguments, overloads, generics and functions as values."""

import math;
import os.path;

obj Box[T] {
    has item: T;

    def get -> T { return self.item; }
    def mapped[U](f: Callable[[T], U]) -> Box[U] { return Box(f(self.item)); }
}

obj Stack[T] {
    has items: list[T] = [];

    def push(item: T) { self.items.append(item); }
}

obj Words(Stack[str]) {}

def first[T](xs: list[T]) -> T | None { return xs[0] if xs else None; }
def largest[T: float](a: T, b: T) -> T { return a if a > b else b; }
def area(w: int, h: int = 1, *, unit: str = "m") -> int { return w * h; }
def total(*parts: int, **named: float) -> int { return len(parts) + len(named); }
def apply(f: Callable[[int], int]) -> int { return f(1); }

def generics(words: list[str]) {
    Box(1);  # is Box[int]
    Box("a").mapped(lambda s: str : len(s) / 2);  # is Box[float]
    Box("a").mapped(len).get();  # is int
    Stack[int]().items;  # is list[int]
    Words().items;  # is list[str]
    first(words);  # is str | None
    largest(1, 2);  # is int
    largest("a", 2);  # error E1053 must be float, not str
    wanted: Box[float | None] = Box(None);
    empty: Stack[int] = Stack();
    empty.push("a");  # error E1053 must be int, not str
    loose: list = list(words);
}

def builtins(words: list[str], ages: dict[str, int], mixed: int | float, anything: any) {
    sorted(ages, key=ages.get);  # is list[str]
    sorted(ages.items(), key=lambda (p: tuple[str, int]) -> int : -p[1]);  # is list[tuple[str, int]]
    max(words, key=len, default=None);  # is str | None
    max(1, 2.5);  # is int | float
    min(*[1, 2]);  # is int
    list(map(int, words));  # is list[int]
    list(map(str.upper, words));  # is list[str]
    list(filter(None, words));  # is list[str]
    dict(zip(words, range(3)));  # is dict[str, int]
    dict(a=1);  # is dict[str, int]
    dict.fromkeys(words, 0.5);  # is dict[str, float]
    tuple(words);  # is tuple[str, ...]
    sum(len(w) for w in words);  # is int
    sum([0.5]);  # is float
    sum([mixed]);  # is int | float
    ages.get("a", 0);  # is int
    ages.get("a", "none");  # is int | str
    {"a": 1.5}.get("a", 0);  # is int | float
    round(2.5);  # is int
    round(2.5, 1);  # is float
    pow(2, 3);  # is int
    pow(2, -1);  # is float
    abs(mixed);  # is int | float
    abs(anything);  # is any
    math.floor(anything);  # is int
    [math.sin, math.cos];  # is list[Callable[[float], float]]
    os.path.join("a", "b");  # is str
    open("f").read();  # is str
    open("f", "rb").read();  # is bytes
    next(iter(words), None);  # is str | None
    type(words).__name__;  # is str
}

def arguments(pair: tuple[int, int], xs: list[int]) {
    area(*pair, unit="cm");  # is int
    area(*xs);  # is int
    total(1, *xs, a=1.5);  # is int
    apply(area);  # is int
    apply(abs);  # is int
    area();  # error E1050 needs a value for 'w'
    area(1, 2, 3);  # error E1051 takes at most 2 positional arguments
    area(1, unti="cm");  # error E1052 did you mean 'unit'?
    area(1, w=2);  # error E1057
    area(1.5);  # error E1053 'w' of 'area' must be int, not float
    total("a");  # error E1053
    apply(lambda s: str : 1);  # error E1053
    range("a", "b", "c", "d");  # error E1054
    int(xs);  # error E1054
    abs("a");  # error E1054
    len(5);  # error E1053 has no length
    xs();  # error E1023
    math.sqroot(2.0);  # error E5090 did you mean 'sqrt'?
}
