"""Generators and the built-in iterators are lazy, can be stored, and run out."""

def loud(n: int) -> int {
    print("made", n);
    return n;
}

obj Countdown {
    has left: int;

    def __iter__ -> Countdown {
        return self;
    }

    def __next__ -> int {
        if self.left == 0 {
            raise StopIteration;
        }
        self.left -= 1;
        return self.left;
    }
}

obj Bag {
    has items: list[str];

    def __iter__ -> Iterator[str] {
        return iter(self.items);
    }
}

def longest(words: Iterable[str]) -> str {
    best = "";
    for word in words {
        if len(word) > len(best) {
            best = word;
        }
    }
    return best;
}

def evens(limit: int) -> Iterator[int] {
    return (n for n in range(limit) if n % 2 == 0);
}

with entry {
    print(`any(loud(n) > 1 for n in range(5)));
    print(all(loud(n) < 1 for n in range(5)));
    squares = (loud(n) ** 2 for n in range(3));
    print("stored");
    print(next(squares), list(squares), list(squares), next(squares, -1));
    print(next(n for n in range(10, 99) if n % 7 == 0), next((n for n in [1] if n > 1), None));
    first = evens(7);
    second = evens(3);
    print(next(first), next(second), next(first), list(second), list(first));
    grid = ((r, c) for r in range(3) for c in range(r) if c != 1);
    print(list(grid));
    streams = [map(lambda (x: int) -> int : x + 1, row) for row in [[1, 2], [30]]];
    print([list(s) for s in streams]);
    print(list(zip("abc", range(5), [True, False])), dict(zip("xy", [1, 2])));
    print(list(map(lambda (a: int, b: int) -> int : a * b, [1, 2, 3], range(4, 9))));
    print(list(filter(None, [0, 3, 0, 4])), list(reversed(range(2, 9, 3))), list(reversed("abc")));
    for (i, (word, n)) in enumerate(zip(["p", "q"], Countdown(9)), start=5) {
        print(i, word, n);
    }
    print(list(Countdown(3)), sum(Countdown(4)), sorted(Bag(["b", "a"])), "a" in Bag(["a"]));
    print(longest(["a", "ccc", "bb"]), longest({"dd": 1}.keys()), longest(Bag(["e", "ff"])), longest(w * 2 for w in "xy"));
    shared = iter(range(6));
    print(list(zip(shared, shared)), list(zip(*[[1, 2, 3], [4, 5]])));
    ages = {"ann": 31, "bo": 4};
    print(ages.keys(), ages.values(), ages.items(), len(ages.items()), 4 in ages.values(), ("bo", 4) in ages.items());
    print(max(ages.items(), key=lambda (p: tuple[str, int]) -> int : p[1]), sum(ages.values()), sorted(ages.keys(), reverse=True));
    print({v: k for (k, v) in ages.items()}, {n % 2 for n in ages.values()} == {0, 1});
    for n in (x for row in [[1, 2], [3, 4], [5]] for x in row) {
        if n == 2 {
            continue;
        }
        if n == 4 {
            break;
        }
        print("saw", n);
    } else {
        print("not reached");
    }
    growing = [1];
    for n in growing {
        if n < 4 {
            growing.append(n + 1);
        }
    }
    print(growing);
    try {
        print(max(growing[:0]));
    } except ValueError {
        print("empty");
    }
}
