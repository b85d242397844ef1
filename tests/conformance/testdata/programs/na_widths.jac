# backends: na wasm
"""An int raises OverflowError beyond 64 bits, and the fixed-width integers wrap."""

glob LARGEST: int = 9223372036854775807;

def overflows(attempt: Callable[[], int]) -> bool {
    try {
        attempt();
    } except OverflowError {
        return True;
    }
    return False;
}

def wrapped(a: u8, b: i8, c: i32, d: u32, e: i64, f: u64) {
    print(a + a, a * a, a - u8(201), -a, ~a, a >> u8(3), a << u8(1), a // u8(7), a % u8(7), a ** u8(3));
    print(b - i8(1), -b, b // i8(-1), b % i8(5), b >> i8(9), b * i8(3));
    print(c + i32(1), c * c, c << i32(31), c << i32(32), c / i32(2));
    print(d + u32(1), d > u32(1), d // u32(2), d >> u32(31), int(d));
    print(e + i64(1), (e + i64(1)) // i64(-1), e * i64(2));
    print(f, f + u64(2), f > u64(1), f // u64(2), f % u64(10), f >> u64(64));
}

with entry {
    top = LARGEST;
    bottom = -LARGEST - 1;
    print(overflows(lambda -> int : top + 1), overflows(lambda -> int : bottom - 1), overflows(lambda -> int : top * 2));
    print(overflows(lambda -> int : -bottom), overflows(lambda -> int : abs(bottom)), overflows(lambda -> int : bottom // -1));
    print(overflows(lambda -> int : top ** 2), overflows(lambda -> int : 2 ** (top % 64)), overflows(lambda -> int : int(1e19)));
    print([overflows(lambda -> int : n << 63) for n in [-2, -1, 0, 1]], [overflows(lambda -> int : n << 64) for n in [-1, 0, 1]]);
    print(overflows(lambda -> int : bottom % -1), overflows(lambda -> int : top + 0), overflows(lambda -> int : bottom + top));
    wrapped(u8(200), i8(-128), i32(2147483647), u32(4294967295), i64(top), u64(-1));
    print(u8(300), i8(200), i16(40000), u16(-1), i32(4294967296 + 5), i32(-2.9), f32(0.1), f64(f32(0.5)));
    small: list[u8] = [u8(250), u8(3)];
    small[0] += u8(10);
    small.append(u8(255));
    print(small, (i8(-1), u16(65535), f32(1.5)));
}
