# backends: sv cl
"""Generators are lazy, resumable and not closed by a loop that leaves early."""

def naturals -> Iterator[int] {
    n = 0;
    while True {
        n += 1;
        yield n;
    }
}

def shown[T](items: list[T]) -> Iterator[str] {
    for item in items {
        yield str(item);
    }
}

obj Tree {
    has value: float,
        children: list[Tree] = [];

    def __iter__ -> Iterator[float] {
        yield self.value;
        for child in self.children {
            yield from child;
        }
    }

    def scaled(factor: float) -> list[float] {
        def each -> Iterator[float] {
            for value in self {
                yield value * factor;
            }
        }
        return list(each());
    }
}

def guarded -> Iterator[int] {
    try {
        yield sum([n for n in range(4)]);
        raise ValueError("late");
    } finally {
        print("cleanup");
    }
}

with entry {
    numbers = naturals();
    for n in numbers {
        if n == 3 {
            break;
        }
    }
    print(next(numbers), list(zip("ab", numbers)), next(n * n for n in numbers if n % 5 == 0));
    (floats, ints) = (shown([1.0]), shown([1]));
    print(list(ints), list(floats), next(floats, "end"));
    tree = Tree(1.0, [Tree(2.0, [Tree(3.0)]), Tree(4.0)]);
    print(list(tree), tree.scaled(2.0), sum(tree), 3.0 in tree);
    try {
        for n in guarded() {
            print(n);
        }
    } except ValueError as e {
        print(e);
    }
}
