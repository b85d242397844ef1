"""Integer arithmetic, with two results from a function."""

glob MODULUS: int = 1000000007;

def flight(start: int) -> tuple[int, int] {
    n: int = start;
    steps: int = 0;
    peak: int = n;
    while n != 1 {
        n = n // 2 if n % 2 == 0 else 3 * n + 1;
        peak = max(peak, n);
        steps += 1;
    }
    return (steps, peak);
}

def advance(a: int, b: int) -> tuple[int, int] {
    return (b, (a * 3 + b) % MODULUS);
}

with entry {
    digest: int = 0;
    for start in range(1, 1000000) {
        (steps, peak) = flight(start);
        digest = (digest * 31 + steps + peak) % MODULUS;
    }
    other: int = 1;
    for i in range(50000000) {
        (digest, other) = advance(digest, other);
    }
    print(digest);
}
