# backends: sv na wasm
"""Division, shifts and comparisons at the edges of 64 bits, by variables and by constants."""

glob LARGEST: int = 9223372036854775807,
     SMALLEST: int = -9223372036854775807 - 1;

def by_constants(n: int) {
    print(n // 1, n % 1, n // 8, n % 8, n // 7, n % 7, n // -7, n % -7, n % -1, n // 4294967311, n % 4294967311);
}

def fails(what: str, attempt: Callable[[], any]) {
    try {
        print(what, attempt());
    } except (ArithmeticError, ValueError) as error {
        print(what, type(error).__name__);
    }
}

with entry {
    values = [0, 1, -1, 6, -6, 7, -7, 8, -8, 4294967311, -4294967312, LARGEST, SMALLEST + 1];
    for a in values {
        by_constants(a);
        print([(a // b, a % b) for b in values if b != 0]);
        print([a / b for b in values if b != 0]);
        print([a >> b for b in [0, 1, 62, 63, 64, 1000]]);
    }
    by_constants(SMALLEST);
    print(SMALLEST // 2, SMALLEST // -2, SMALLEST // SMALLEST, 5 // SMALLEST, 5 % SMALLEST, -5 % SMALLEST);
    print([-1 << n for n in [0, 62, 63]], [0 << n for n in [63, 64, 500]], [3 << n for n in [1, 61]]);
    print([n ** 2 for n in [-3, 3037000499]], [n ** 3 for n in [-2097152, 5]], [(-2) ** n for n in [0, 1, 63]]);
    exact = 9007199254740992;
    for n in [exact - 1, exact, exact + 1, -exact - 1, LARGEST, SMALLEST] {
        for x in [9007199254740992.0, -9007199254740992.0, 9223372036854775808.0, float("nan")] {
            print(n == x, n != x, n < x, n >= x, x < n, x >= n);
        }
    }
    for x in [7.5, -7.5, 0.0, 1e300] {
        print([(x // y, x % y) for y in [2.0, -2.0, 0.1]], x ** 1.0);
    }
    print(int(-2.9), int(9.2e18), int(-9223372036854775808.0), 1.5 ** 2, abs(-LARGEST));
    print(list(range(LARGEST - 3, LARGEST, 2)), list(range(SMALLEST + 3, SMALLEST, -2)));
    for step in [3, -3] {
        print([i for i in range(-4 * step, 2 * step + 1, step)]);
    }
    zero = len(values) - 13;
    fails("floor", lambda -> any : 1 // zero);
    fails("modulo", lambda -> any : 1 % zero);
    fails("divide", lambda -> any : 1 / zero);
    fails("float", lambda -> any : 1.5 % float(zero));
    fails("shift", lambda -> any : 1 << (zero - 1));
    fails("square", lambda -> any : (1e200 + zero) ** 2);
    fails("nan", lambda -> any : int(float("nan")));
    fails("infinity", lambda -> any : int(float("inf")));
}
