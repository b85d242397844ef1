"""Closures see variables, not values; a variable without a value raises."""

def counter -> Callable[[], int] {
    count = 0;
    def step -> int {
        nonlocal count;
        count += 1;
        return count;
    }
    return step;
}

def parity(n: int) -> str {
    def even(k: int) -> bool { return True if k == 0 else odd(k - 1); }
    def odd(k: int) -> bool { return False if k == 0 else even(k - 1); }
    return "even" if even(n) else "odd";
}

def late -> int {
    x = 1;
    read = lambda -> int : x;
    x = 2;
    return read();
}

def maybe(flag: bool) -> str {
    if flag {
        word = "set";
    }
    return word;
}

def last(items: list[int]) -> int {
    for item in items {
        continue;
    }
    return item;
}

def readers(n: int) -> list[Callable[[], int]] {
    return [lambda -> int : i for i in range(n)];
}

def uses_entry_variable -> int {
    return limit * 2;
}

with entry {
    (a, b) = (counter(), counter());
    print(a(), a(), b(), parity(7), late());
    (short, long) = (readers(2), readers(3));
    print([f() for f in short], [f() for f in long]);
    frozen: list[Callable[[], int]] = [lambda (kept: int = i) -> int : kept for i in range(3)];
    print([f() for f in frozen]);
    for flag in [True, False] {
        try {
            print(maybe(flag), last([1, 2]), last([]));
        } except UnboundLocalError as e {
            print(e);
        }
    }
    limit = 21;
    print(uses_entry_variable());
    if (n := len(short)) > 1 and (m := n * 10) > 5 {
        print(n, m);
    }
    print([y for x in range(5) if (y := x * x) > 4], y);
    k = 1;
    print(k + (k := 10) + k);
    gone = "here";
    del gone;
    try {
        print(gone);
    } except NameError as e {
        print(e);
    }
}
