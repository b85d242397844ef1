# backends: sv na wasm
"""Sets of numbers and of tuples of them print in CPython's order."""

with entry {
    print({3, 1, 2}, {100, 8, 64, 16, 24, 7}, {-1, -2, 5}, {2.5, 0.5, 8.0}, {(1, 2), (0, 0), (2, 1)});
    s: set[int] = set();
    for i in range(40) {
        s.add(i * 37 % 101 - 20);
    }
    print(s);
    for i in range(0, 80, 3) {
        s.discard(i);
    }
    s.add(1000);
    other = {n * n for n in range(12)};
    print(s, s | other, s & other, other - s, other ^ s);
    print(s.pop(), s.pop(), list(other), set([9, 17, 1, 33]), frozenset([16, 8, 0]));
}
