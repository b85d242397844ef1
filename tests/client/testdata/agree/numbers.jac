"""Every operator and conversion on pairs of awkward numbers."""

import math;

glob INTS: list[int] = [
    0, 1, -1, 2, -2, 7, -7, 31, 32, 255, -256, 2147483647, 2147483648, -2147483648, -2147483649,
    4294967295, 4294967296, 94906265, -123456789012, 4503599627370495
],
     FLOATS: list[float] = [
    0.0, -0.0, 1.0, -1.0, 0.5, -0.5, 1.5, 2.5, -3.5, 0.1, 2.675, 1e-7, 123456.789, 1e15, 1e16, 5e-324,
    1.7976931348623157e308, math.inf, -math.inf, math.nan
];

def show(compute: Callable[[], str]) {
    try {
        print(compute());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

def on_ints(a: int, b: int) {
    print(a, b, a + b, a - b, a & b, a | b, a ^ b, ~a, -a, a < b, float(-a), float(a * 0), math.gcd(a, b));
    show(lambda -> str : f"{a // b} {float(a // b)}");
    show(lambda -> str : f"{a % b} {float(a % b)}");
    show(lambda -> str : f"{a / b} {divmod(a, b)}");
    show(lambda -> str : f"{(a * 6364136223846793 + b) % 1000003} {(a * b) & 4294967295} {((a << 40) ^ b) & 65535}");
    show(lambda -> str : f"{pow(a, 65537, b)}");
    show(lambda -> str : f"{pow(a, -1, b)}");
    if b < 300 {
        show(lambda -> str : f"{a >> b}");
    }
    if -20 < b < 20 {
        print(round(a, b));
    }
}

def on_floats(x: float, y: float) {
    print(x, y, x + y, x * y, x == y, x <= y, max(x, y), math.copysign(1.0, y) if y == y else 0.0, math.isclose(x, y));
    show(lambda -> str : f"{x / y}");
    show(lambda -> str : f"{x // y}");
    show(lambda -> str : f"{x % y}");
    show(lambda -> str : f"{abs(x) ** y}");
    show(lambda -> str : f"{math.pow(x, y)}");
    show(lambda -> str : f"{math.fmod(x, y)} {math.remainder(x, y)}");
    show(lambda -> str : f"{math.atan2(x, y)} {math.hypot(x, y)}");
    show(lambda -> str : f"{sum([x, y, 0.1, -x])}");
    show(lambda -> str : f"{math.fsum([x, y, 0.1])}");
}

def on_float(x: float) {
    print(x.hex(), float.fromhex(x.hex()), x.is_integer(), math.frexp(x), math.modf(x), bool(x), float(repr(x)));
    for digits in [-400, -2, 0, 1, 2, 15, 400] {
        show(lambda -> str : f"{round(x, digits)}");
        show(lambda -> str : f"{math.ldexp(x, digits)}");
    }
    if not 1e15 < abs(x) < math.inf {
        show(lambda -> str : f"{int(x)} {round(x)} {math.floor(x)} {math.ceil(x)} {float(math.ceil(x))}");
    }
    functions: list[Callable[[float], float]] = [math.sqrt, math.exp, math.log, math.log2, math.log10, math.asin, math.acos, math.atan];
    for f in functions {
        show(lambda -> str : f"{f(x)}");
    }
    show(lambda -> str : f"{math.sin(x):.12g} {math.cos(x):.12g} {math.tanh(x):.12g} {math.degrees(x)} {math.radians(x)}");
}

with entry {
    for a in INTS {
        print(hex(a), oct(a), bin(a), a.bit_length(), a.bit_count(), a.to_bytes(8, "little", signed=True), hash(a));
        show(lambda -> str : f"{int.from_bytes(a.to_bytes(4))} {math.isqrt(a)}");
        for b in INTS {
            on_ints(a, b);
        }
    }
    for x in FLOATS {
        on_float(x);
        for y in FLOATS {
            on_floats(x, y);
        }
    }
    for text in ["12", " -0 ", "+1_000", "1__0", "_1", "0x1F", "0b_11", "017", "00", "z", "", "1.5", "1e3", ".5", "5.", "-inf", "NaN", "١٢", "1 2", "1_0.0_1"] {
        show(lambda -> str : f"{float(text)}");
        for base in [10, 0, 2, 16, 36, 1] {
            show(lambda -> str : f"{int(text, base)}");
        }
    }
    for n in range(-1, 19, 3) {
        for k in range(-1, 8, 2) {
            show(lambda -> str : f"{math.comb(n, k)} {math.perm(n, k)} {math.lcm(n, k)} {math.factorial(n)} {n ** abs(k)}");
        }
    }
    print(2 ** 53, -(2 ** 53), (2 ** 53 - 1) + 1, 1 << 53, math.prod([3, 4]), (0.375).as_integer_ratio(), math.dist([1.0, 2.0], [4.0, 6.0]));
}
