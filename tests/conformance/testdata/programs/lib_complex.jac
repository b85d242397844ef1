# backends: sv na wasm
"""Complex numbers."""

def escapes(c: complex) -> int {
    z = complex();
    for i in range(50) {
        z = z * z + c;
        if abs(z) > 2 {
            return i;
        }
    }
    return -1;
}

with entry {
    a = complex(3, 4);
    b = complex(0.5, -2);
    print(a, b, complex(0, 1), complex(-0.0, 1e20), a.real, b.imag, a.conjugate(), -a, +a, abs(a));
    print(a + b, a - b, a * b, a / b, b / complex(2, 1), a ** 2, a ** -1, round((a ** b).real, 9), round((2 ** b).imag, 9));
    print(a + 1, 1 + a, 2.5 - a, a * 2, 2 * a, a / 2, 1 / a);
    print(a == complex(3, 4), a != b, complex(2) == 2, bool(complex()), {a: "x"}[complex(3, 4)], [a], f"{a}");
    a += b;
    held: any = a;
    print(held * held + 1, held.real, isinstance(held, complex), [escapes(complex(x / 4, 0.6)) for x in range(-4, 4)]);
    try {
        print(a / 0);
    } except ZeroDivisionError as e {
        print(e);
    }
}
