"""The module math."""

import math;

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

with entry {
    print(math.pi, math.e, math.tau, math.inf, math.nan, math.sqrt(2), math.pow(2, 10), math.fabs(-2));
    x = 0.625;
    values = [
        math.cbrt(x), math.exp(x), math.expm1(x), math.log(x), math.log(x, 3), math.log2(x), math.log10(x), math.log1p(x),
        math.sin(x), math.cos(x), math.tan(x), math.asin(x), math.acos(x), math.atan(x), math.atan2(x, -1),
        math.sinh(x), math.cosh(x), math.tanh(x), math.asinh(x), math.acosh(1 + x), math.atanh(x)
    ];
    print([round(value, 10) for value in values]);
    print(math.floor(-2.5), math.ceil(-2.5), math.trunc(-2.5), math.floor(7), math.degrees(math.pi), math.radians(90));
    print(math.fmod(-7, 2), math.remainder(7, 2), math.copysign(1, -0.0), math.ldexp(3, -1), math.frexp(12), math.modf(-1.5));
    print(math.hypot(3, 4), math.hypot(1, 2, 2), math.dist([0.0, 0.0], [5.0, 12.0]), math.fsum([1e100, 1.0, -1e100]));
    print(math.isclose(0.1 + 0.2, 0.3), math.isclose(1, 1.1, abs_tol=0.2), math.isfinite(x), math.isnan(x));
    print(math.gcd(12, -18), math.gcd(8, 12, 6), math.lcm(4, 6), math.isqrt(99), math.factorial(18), math.comb(50, 25), math.perm(5, 2));
    print(math.prod([2, 3, 4]), math.prod([0.5, 3.0]), math.prod(range(1, 6)));

    fails(lambda : math.sqrt(-x));
    fails(lambda : math.log(0));
    fails(lambda : math.exp(1000));
    fails(lambda : math.floor(math.inf));
    fails(lambda : math.factorial(-1));
}
