"""Random operations on lists, dicts and sets, whose order must be CPython's."""

import random;

def any_bound -> int | None {
    return None if random.random() < 0.3 else random.randint(-8, 8);
}

def any_ints -> list[int] {
    scale = random.choice([1, 1, 8, 1000, 4294967311]);
    return [random.randint(-20, 60) * scale for _ in range(random.randint(0, random.choice([4, 12, 40])))];
}

def change_list(xs: list[float]) {
    (n, x) = (random.randint(-7, 7), float(random.randint(0, 5)));
    match random.randint(0, 10) {
        case 0: xs.insert(n, x);
        case 1: print(xs.pop(n));
        case 2: xs.remove(x);
        case 3: print(xs.index(x, n), xs.count(x));
        case 4: xs[any_bound():any_bound():random.choice([None, 1, 2, -1])] = [x, 9.0];
        case 5: del xs[any_bound():any_bound():n];
        case 6: xs[n] = x;
        case 7: xs.extend(xs[:4] + [x]);
        case 8: xs.sort(key=lambda (v: float) -> float : v % 3.0, reverse=n > 0);
        case 9: del xs[n];
        case _: print(xs[any_bound():any_bound():n], range(n, 9, 2)[any_bound():any_bound()], tuple(xs) < (x, x));
    }
}

def change_set(s: set[int]) {
    other = set(any_ints());
    match random.randint(0, 9) {
        case 0: print(s | other, s & other, s - other, s ^ other, s <= other, s.copy());
        case 1: s |= other;
        case 2: s -= other;
        case 3: s ^= other;
        case 4: s &= other | set(range(40));
        case 5: print(s.pop());
        case 6: s.update(any_ints());
        case 7: for n in any_ints() { s.discard(n); }
        case 8: print(s.union(any_ints()), s.intersection(any_ints()), s.difference(any_ints()), frozenset(any_ints()));
        case _: s.add(random.randint(-50, 500));
    }
}

def change_dict[K](d: dict[K, float], key: K) {
    match random.randint(0, 7) {
        case 0: print(d.pop(key));
        case 1: print(d.setdefault(key, 1.0), d.get(key), key in d);
        case 2: print(d.popitem());
        case 3: print(d.copy() | {key: 2.0}, d == d.copy(), list(d.items()));
        case _: d[key] = float(len(d));
    }
    print(d);
}

def attempt(step: Callable[[], None]) {
    try {
        step();
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

with entry {
    random.seed(3);
    xs: list[float] = [];
    s: set[int] = set();
    by_text: dict[str, float] = {};
    by_pair: dict[tuple[int, float], float] = {};
    untyped: dict[any, float] = {};
    for i in range(1500) {
        attempt(lambda { change_list(xs); });
        attempt(lambda { change_set(s); });
        attempt(lambda { change_dict(by_text, random.choice(["a", "10", "2", "__proto__", "constructor", "", "-1", "toString"])); });
        attempt(lambda { change_dict(by_pair, (random.randint(0, 2), float(random.randint(0, 2)))); });
        keys: list[any] = [3, 1, "a", None, (1, "b"), (1, (2, 3)), 2.5];
        attempt(lambda { change_dict(untyped, random.choice(keys)); });
        print(xs, s);
    }
    for i in range(50) {
        print({(n, n % 3) for n in any_ints()}, {n / 4 for n in any_ints()}, random.sample(range(100), i), random.gauss() > 0.0);
    }
    print({5, 1, 3, 17, -7, 9}, {100, 8, 16, 24, 32, 0}, {64, 32}, {1.5, 0.25, 8.0}, {(2, 1), (1, 2), (0, 0)});
    large = {str(n): n for n in range(300)};
    for n in range(600) {
        large["k" + str(n % 450)] = len(large);
        large.pop(str(n * 2), 0);
    }
    print(len(large), list(large.items())[::40]);
    attempt(lambda { for key in large { large[key + "!"] = 0; } });
    attempt(lambda { numbers = {1, 2}; for n in numbers { numbers.add(n + 5); } });
}
