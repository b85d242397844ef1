"""Keyword, default, starred and variadic arguments, and the order in which they are evaluated."""

glob log: list[str] = [];

def note(tag: str, value: int) -> int {
    log.append(tag);
    return value;
}

def three(a: int, b: int = 20, *, c: int = 300) -> int {
    return a + b + c;
}

def total(first: int, *rest: int) -> int {
    return first + sum(rest) * len(rest);
}

def options(name: str, **given: int) -> str {
    return name + str(given);
}

def remember(item: int, seen: list[int] = []) -> list[int] {
    seen.append(item);
    return seen;
}

def stamp(at: int = note("default", 9)) -> int {
    return at;
}

def apply(f: Callable[[int], int], x: int) -> int {
    return f(x);
}

obj Basket {
    has size: int = note("size", 1),
        items: list[str] = [],
        label: str = "plain";

    def scaled(by_: int) -> int {
        return self.size * by_;
    }
}

with entry {
    print(three(c=note("c", 1), b=note("b", 2), a=note("a", 3)), log);
    print(three(1), three(1, 2), three(1, c=3));
    pair = (4, 5);
    more = [1, 2, 3];
    print(three(*pair), total(1), total(1, 2, 3), total(*more), total(7, *more, 4));
    print(options("none"), options("some", x=1, y=2), options("spread", z=0, **{"w": 5}));
    loose: dict[str, any] = {"name": "mixed", "x": 1};
    named = {"c": 3, "a": 1};
    print(three(**named), three(b=0, **named), options(y=2, **loose));
    print(remember(1), remember(2), remember(3, []));
    print(stamp(), stamp(), stamp(1), log.count("default"));
    log.clear();
    one = Basket(label=str(note("label", 2)));
    two = Basket();
    one.items.append("egg");
    print(one, two, log);
    print(apply(three, 1), apply(one.scaled, 6), apply(abs, -4));
    print(*more, sep="-", end="!\n");
    print("head", *more, "tail");
    print(more, more.pop(), more);
    try {
        print(three(*more[:0], 1), total(*more[:0]));
    } except Exception {
        print("too few");
    }
}
