# backends: sv cl
"""A whole float prints as a float wherever a typed program keeps it."""

obj Box[T] {
    has item: T,
        spares: list[T] = [];

    def show -> str {
        return f"{self.item} {self.spares} {[self.item]!r}";
    }

    def paired[U](other: U) -> str {
        return str((self.item, other));
    }
}

obj Scale(Box[float]) {}

obj Reading {
    has value: int | float,
        limits: tuple[int, float] = (1, 2.0),
        history: dict[float, list[float | None]] = {};
}

enum Ratio { HALF = 0.5, WHOLE = 1.0 }

def describe[T](x: T) -> str {
    return f"{x} {x!r:>8} {type(x).__name__} {isinstance(x, float)} {isinstance(x, int)}";
}

def through[T](items: list[T]) -> str {
    return describe(items[0]) + " " + str(Box(items[0]));
}

def countdown[T](x: T, n: int) -> str {
    return str(x) if n == 0 else countdown(x, n - 1);
}

def first_or_none[T](items: list[T]) -> T | None {
    return items[0] if items else None;
}

def twice[T: (int | float)](x: T) -> T {
    print(x + x, -x, x / 2);
    return x + x;
}

def halve(x: int | float) -> int | float {
    if isinstance(x, int) and x % 2 == 0 {
        return x // 2;
    }
    return x / 2;
}

def listing(values: tuple[int | float, ...]) -> str {
    return str(values);
}

def total(values: Iterable[int | float]) -> int | float {
    result: int | float = 0;
    for value in values {
        result += value;
    }
    return result;
}

with entry {
    print(describe(1.0), describe(1), describe([2.0]), through([3.0]), through([3]), countdown(4.0, 3));
    print(Box(1.0, [2.0]), Box(1).show(), Box(1.0).show(), Box(1).paired(2.0), Scale(5.0), Scale(5.0).show(), Box(Box((1, 1.0))));
    print(first_or_none([6.0]), twice(1.5), twice(2), twice(2.0));
    mixed: list[int | float] = [4, 4.0, 3, -0.0];
    print(mixed, [halve(x) for x in mixed], sorted(mixed), max(mixed), mixed[0] == mixed[1], [bool(x) for x in mixed], mixed.count(4));
    print(through(mixed), describe(mixed[1]), first_or_none(mixed[1:]), f"{mixed[1]:5} {mixed[0]:5}", set(mixed));
    print(abs(mixed[1]), round(mixed[1], 1), abs(mixed[0]));
    floats: tuple[float, ...] = tuple([1.0, 2.0]);
    print(listing(floats), total([1, 2]), total([1.0, 2.0]), total(mixed));
    print(Reading(2), Reading(2.0, history={1.0: [None, 3.0]}), Ratio.WHOLE.value, [Ratio.WHOLE]);
    either: str | float | list[float] = 7.0;
    print(either, "{0.limits} {1}".format(Reading(1), either));
    try {
        print({1.0: "a"}[2.0]);
    } except KeyError as e {
        print(repr(e), e);
    }
    print(repr(ValueError(3.0, [1.0])));
    report 8.0;
}
