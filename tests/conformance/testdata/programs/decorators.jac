"""Decorators wrap module and local functions, recursive calls included."""

import from typing { Callable }

def memo(f: Callable[[int], int]) -> Callable[[int], int] {
    known: dict[int, int] = {};
    def cached(n: int) -> int {
        if n not in known {
            known[n] = f(n);
        }
        return known[n];
    }
    return cached;
}

def plus(extra: int) -> Callable[[Callable[[int], int]], Callable[[int], int]] {
    print("making", extra);
    return lambda (f: Callable[[int], int]) -> Callable[[int], int] {
        print("wrapping", extra);
        return lambda (n: int) -> int : f(n) * 10 + extra;
    };
}

@memo
def fib(n: int) -> int {
    return n if n < 2 else fib(n - 1) + fib(n - 2);
}

def nested -> int {
    @plus(1)
    @plus(2)
    def same(n: int) -> int {
        return n;
    }
    return same(7);
}

with entry {
    print(fib(70), nested());
    (old, new) = ({"a": 1, "b": 2}, {"b": 3, "c": 4});
    print(old.keys() & new.keys(), sorted(old.keys() | {"z"}), old.keys() - new.keys(), old.keys() == {"b", "a"});
}
