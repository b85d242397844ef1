"""Conversions, rounding and the methods of int and float."""

def fails(action: Callable[[], any]) -> None {
    try {
        print("no error:", action());
    } except Exception as e {
        print(type(e).__name__, e);
    }
}

with entry {
    print(int(" -1_000 "), int("ff", 16), int("0b101", 0), int("z", base=36), int(-2.9), int(True), int(), int("٤٢"));
    print(float("1e3"), float(" -.5 "), float("1_0.2_5"), float("-Infinity"), float(3), float(), float("2.5e-320"));
    print(hex(255), hex(-1), oct(8), bin(-5), abs(-3), abs(-0.5), abs(True));
    print(round(2.5), round(-3.5), round(2.675, 2), round(1234.5, -2), round(-0.04, 1), round(25, -1), round(35, -1), round(7));
    print(divmod(-7, 2), divmod(7.5, -2.0), -7.5 // 2, 7.5 % -2, 2 ** 0.5, 2.0 ** -2, pow(3, 4, 5), pow(3, -1, 7), pow(2, 10, -7));
    n = 1000;
    print(n.bit_length(), n.bit_count(), (-n).bit_length(), n.as_integer_ratio(), n.conjugate());
    print(n.to_bytes(3, "big"), (-n).to_bytes(2, "little", signed=True), int.from_bytes(b"\xff\x00", "little"), int.from_bytes(b"\xff", signed=True));
    x = 0.375;
    print(x.as_integer_ratio(), x.is_integer(), (x * 8).is_integer(), x.hex(), float.fromhex("-0x1.8p1"));
    print(5e-324, 1.7976931348623157e308, 1e23, 0.1 + 0.7, 123456789012345680.0, 2.0 ** -44);
    print(hash(1) == hash(1.0), hash(7), hash(-1), 1 == 1.0, sum([0.1] * 10));

    fails(lambda : int("1.5"));
    fails(lambda : int("12", 2));
    fails(lambda : int(""));
    fails(lambda : float("1e"));
    fails(lambda : int(float("nan")));
    fails(lambda : round(float("inf")));
    fails(lambda : n.to_bytes(1, "big"));
    fails(lambda : pow(2, -1, 4));
    fails(lambda : n / (n - n));
    fails(lambda : n // (n - n));
    fails(lambda : n % (n - n));
    fails(lambda : x / (x - x));
    fails(lambda : x // (x - x));
    fails(lambda : (x - x) ** -1.0);
    fails(lambda : n << (n - 1001));
}
