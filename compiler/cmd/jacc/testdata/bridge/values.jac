"""What both the server and the client can do with native code. HOST stands for their codespace."""

na {
    glob calls: int = 0;

    def add(a: int, b: int = 10) -> int {
        global calls;
        calls += 1;
        return a + b;
    }

    def count -> int {
        return calls;
    }

    def half(x: float) -> float {
        return x / 2;
    }

    def shout(text: str, loud: bool) -> str {
        print("native got", text);
        return text.upper() if loud else text;
    }

    def flip(data: bytes) -> bytes {
        return data[::-1];
    }

    def maybe(n: int | None) -> str | None {
        return None if n is None else str(n);
    }

    def stats(xs: list[float]) -> tuple[float, int] {
        return (sum(xs), len(xs));
    }

    def grow(rows: list[list[int]], seen: set[int], totals: dict[str, int]) {
        rows[0].append(9);
        rows.append([7]);
        seen.add(3);
        totals["n"] = len(rows);
    }

    def index(words: list[str]) -> dict[int, list[str]] {
        out: dict[int, list[str]] = {};
        for word in words {
            out.setdefault(len(word), []).append(word);
        }
        return out;
    }

    def apply(f: Callable[[int], int], n: int) -> int {
        return f(f(n));
    }

    def adder(n: int) -> Callable[[int], int] {
        return lambda x: int : x + n;
    }

    def divide(a: int, b: int) -> int {
        return a // b;
    }

    def ask(n: int) -> str {
        notes = ["native"];
        try {
            return describe(n, notes) + str(notes);
        } except KeyError as error {
            return f"native caught {error}";
        }
    }
}

HOST {
    def describe(n: int, notes: list[str], unit: str = "m") -> str {
        if n == 0 {
            raise KeyError("zero");
        }
        if n < 0 {
            raise Negative("below");
        }
        notes.append("host");
        return f"{add(n, 1)}{unit} é";
    }

    class Negative(ValueError) {}

    with entry {
        print(add(1, 2), add(5), add(b=1, a=2), count(), half(4.0), half(3));
        print("before");
        print(shout("hé😀", True), flip(b"a\x00b"), maybe(None), maybe(4));
        print(stats([1.0, 2.5]), stats([]));
        first = [1];
        (rows, seen, totals) = ([first], {1}, {"a": 0});
        grow(rows, seen, totals);
        print(rows, first, rows[0] is first, sorted(seen), totals);
        print(index(["a", "bb", "c"]));
        print(apply(lambda x: int : x * 3, 2), adder(5)(1), apply(adder(1), 0), list(map(half, [1.0, 4.0])));
        try {
            divide(1, 0);
        } except ZeroDivisionError as error {
            print("host caught", error);
        }
        print(ask(1), ask(0));
        try {
            ask(-1);
        } except Negative as error {
            print("came back", error);
        }
    }
}
