# backends: sv na wasm
"""Operators, members and methods of values whose types are known only at run time."""

obj Vec {
    has x: int,
        tags: list[str] = [];

    def __add__(other: Vec) -> Vec {
        return Vec(self.x + other.x);
    }

    def scaled(k: int) -> int {
        return self.x * k;
    }
}

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def total(xs: list[int]) -> int {
    return sum(xs);
}

def first[T](xs: list[T]) -> T {
    return xs[0];
}

def doubled[T](xs: list[T]) -> list[T] {
    return [x for x in xs for _ in range(2)];
}

def tally[T](xs: list[T]) -> dict[T, int] {
    counts: dict[T, int] = {};
    for x in xs {
        counts[x] = counts.get(x, 0) + 1;
    }
    del counts[xs[0]];
    return counts;
}

def distinct[T](xs: list[T]) -> set[T] {
    return {x for x in xs};
}

def made_generically -> None {
    words: dict[str, int] = tally(["x", "a", "a long one", "a"]);
    words["a long one"] += 5;
    words["new"] = 1;
    points: dict[tuple[int, int], int] = tally([(0, 0), (1, 2), (1, 2)]);
    numbers: set[int] = distinct([9, 1, 17, 9]);
    numbers.add(25);
    queue: any = [0, 1, 2, 3];
    queue.pop(0);
    print(words, words["a"], points[(1, 2)], (0, 0) in points, numbers, 17 in numbers, total(queue), queue);
}

with entry {
    made_generically();
    data: dict[str, any] = {"n": 7, "x": 0.5, "s": "a b", "xs": [3, 1], "d": {"k": None}, "v": Vec(2), "t": (1, "z")};
    n = data["n"];
    s = data["s"];
    print(n + data["x"], n // -2, n ** 2, n / 2, -n, ~n, n << 2, n > data["x"], abs(n), round(data["x"]), int(data["x"]), float(n));
    print(s * 2, s + "!", s.upper(), s.split(), s[-1], s[::-1], len(s), "b" in s, s.startswith("a"), "-".join(s.split()));
    data["xs"].append(2);
    data["xs"].sort();
    data["xs"][0] += 10;
    data["d"]["new"] = [1];
    print(data["xs"] + ["x"], data["xs"].pop(), total(data["xs"]), data["d"].get("k", 5), data["d"].get("?", 5));
    for (key, value) in data["d"].items() {
        print(key, value);
    }
    v = data["v"];
    v.x = 5;
    v.tags.append("t");
    print(v, v + v, v.scaled(3), hasattr(v, "x"), hasattr(v, "y"), getattr(v, "y", 0), data["t"][1], data["t"] < (2, ));
    print([type(value).__name__ for value in data.values()]);
    print({1: "a", 1.0: "b", True: "c"}, first(["x"]), doubled([1.5]), total(doubled([4])));

    loop: list[any] = [1];
    loop.append(loop);
    data["self"] = data;
    print(loop, data["self"]["n"], repr(data)[-16:]);

    fails(lambda : n + s);
    fails(lambda : s + n);
    fails(lambda : n < s);
    fails(lambda : n[0]);
    fails(lambda : len(n));
    fails(lambda : n());
    fails(lambda : v.missing);
    fails(lambda : data["xs"]["k"]);
    fails(lambda : data["d"]["k"].upper());
    fails(lambda : hash(data["xs"]));
    fails(lambda : [x for x in n]);
}
