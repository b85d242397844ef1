"""Types of what has no annotation."""

obj Shape { has name: str = ""; }
obj Rect(Shape) { has w: int = 0; }
obj Dot(Shape) {}

glob memo = {},
     LIMIT = 10,
     never_filled = [];

def fib(n: int) -> int {
    if n not in memo {
        memo[n] = fib(n - 1) + fib(n - 2);
    }
    memo;  # is dict[int, int]
    LIMIT;  # is int
    never_filled;  # is list[any]
    return memo[n];
}

def literals(flag: bool) {
    [1, 2.5];  # is list[int | float]
    [[1], [], [2, 3]];  # is list[list[int]]
    {"a": [], "b": [1.5]};  # is dict[str, list[float]]
    [(1, None), (2, "b")];  # is list[tuple[int, str | None]]
    [Rect(), Shape()];  # is list[Shape]
    1 if flag else "one";  # is int | str
    [] if flag else ["a"];  # is list[str]
    (1, *(2.5, "c"));  # is tuple[int, float, str]
    (1, *[2, 3]);  # is tuple[int, ...]
    [*range(3), *[4]];  # is list[int]
    {**{"a": 1}, "b": 2};  # is dict[str, int]
    {n: str(n) for n in range(3)};  # is dict[int, str]
    (n / 2 for n in range(3));  # is Iterator[float]
    [];  # is list[any]
    [lambda n: int : n, lambda n: int : n / 2];  # is list[Callable[[int], int | float]]
}

def filled_later(words: list[str]) {
    sizes = [];
    sizes;  # is list[int]
    counts = {};
    groups = {};
    seen = set();
    nested = [[] for _ in range(3)];
    slots = [None] * 4;
    for w in words {
        sizes.append(len(w));
        counts[w] = counts.get(w, 0) + 1;
        groups.setdefault(len(w), []).append(w);
        seen.add(w);
        nested[0].append((w, 1.5));
        slots[0] = Rect();
    }
    counts;  # is dict[str, int]
    groups;  # is dict[int, list[str]]
    seen;  # is set[str]
    nested;  # is list[list[tuple[str, float]]]
    slots;  # is list[Rect | None]
    table = {};
    if "k" not in table {
        table["k"] = {};
    }
    table["k"][1] = [];
    table["k"][1] += [2.5];
    table;  # is dict[str, dict[int, list[float]]]
    copies = [];
    copies.extend(sizes);
    more = [] + copies;
    more;  # is list[int]
}

def area(shapes: list[Shape]) -> int { return len(shapes); }

def passed_on -> list[float] {
    shapes = [Rect(), Dot()];
    area(shapes);
    shapes;  # is list[Shape]
    result = [];
    result;  # is list[float]
    return result;
}

def never_widens_numbers -> list[float] {
    whole = [1, 2];
    return whole;  # error E1002 must be list[float], not list[int]
}

def ints_among_floats(n: int) -> list[list[float]] {
    rows = [[0] * n for _ in range(n)];
    rows[0][0] = 1.5;
    rows;  # is list[list[float]]
    return rows;
}

def records {
    person = {"name": "a", "age": 3};
    person;  # is dict[str, any]
    declared: list[int] = [1, "a"];  # error E1001 not list[int | str]
}

def loops(xs: list[float]) {
    total = 0;
    total;  # is int
    previous = None;
    for x in xs {
        total;  # is int | float
        if previous is not None {
            x - previous;  # is float
        }
        total += x;
        previous = x;
    }
    previous;  # is float | None
    value = 1;
    value = "now text";
    value;  # is str
}

def changes_on_a_later_round(flags: list[bool]) {
    for flag in flags {
        if flag {
            last = 1;
        }
        last;  # is int | str
        last = "a";
    }
}

def grows_without_end {
    x = 1;
    while True {
        x;  # is any
        x = (x, x);
    }
}

def holds_itself {
    xs = [];
    xs.append(xs);
    xs;  # is list[any]
}

def annotated_twice(flag: bool) {
    v: int = 1;
    v + 1;  # is int
    v: str = "a";
    v.upper();  # is str
    v = 2;  # error E1001 must be str, not int
}

def annotated_narrower(limit: int | None, size: int) {
    shape: Shape | None = None;
    shape: Rect = Rect();
    shape.w;  # is int
    limit: int = limit or 0;
    limit;  # is int
    size: str = "a";  # error E1001 must be int, not str
}

def unpacking(pair: tuple[int, str], xs: list[float]) {
    (a, b) = pair;
    b;  # is str
    (first, *rest) = xs;
    rest;  # is list[float]
    (x, y, z) = pair;  # error E1020 into 3 targets
    (p, q) = 5;  # error E1020 not iterable
}

def nothing { print(1); }
def something { return 1; }

class Account {
    def init(self, owner: str) {
        self.owner = owner;
        self.history = [];
        self.limit: float | None = None;
    }

    def pay(self, amount: int) {
        self.history.append(amount);
    }
}

with entry {
    nothing();  # is None
    something();  # is any
    Account("a").history;  # is list[int]
    Account("a").limit;  # is float | None
}
