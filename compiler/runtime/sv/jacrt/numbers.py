"""Conversions to the fixed-width types. Their results are ordinary ints and floats."""

import math
import struct
from collections.abc import Callable


def _integer(bits: int, signed: bool) -> Callable[[float], int]:
    lowest = -(1 << bits - 1) if signed else 0
    return lambda value: (int(value) - lowest) % (1 << bits) + lowest


i8, i16, i32, i64 = (_integer(bits, signed=True) for bits in (8, 16, 32, 64))
u8, u16, u32, u64 = (_integer(bits, signed=False) for bits in (8, 16, 32, 64))
f64 = float


def f32(value: float) -> float:
    """Round to single precision."""
    try:
        return float(struct.unpack("<f", struct.pack("<f", value))[0])
    except OverflowError:
        return math.copysign(math.inf, value)
