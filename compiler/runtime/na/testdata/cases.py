"""Random values, and the comparison of one call with Python's."""

import copy
import math
import random
import struct
import sys

from bridge import Runtime

runtime = Runtime(sys.argv[1], sys.argv[2])
rng = random.Random(int(sys.argv[5]) if len(sys.argv) > 5 else 1)
pick = rng.choice
failures = {}
OVERFLOW = "OverflowError: integer overflow"


def too_wide(x):
    if isinstance(x, tuple):
        return any(map(too_wide, x))
    return isinstance(x, int) and not -(2**63) <= x < 2**63


def expected(function, *args, wide=False):
    try:
        result = function(*args)
    except Exception as error:
        return type(error).__name__ + (f": {error}" if str(error) else "")
    return OVERFLOW if too_wide(result) and not wide else repr(result)


def agree(name, args, got, want):
    if got != want:
        failures.setdefault(name, []).append(f"{name}{args!r}\n  got  {got}\n  want {want}")


def check(name, function, *args, wide=False, **options):
    agree(
        name,
        args,
        runtime.outcome(name, *args, **options),
        expected(function, *copy.deepcopy(args), wide=wide),
    )


def steps(model, native, calls):
    """Makes the same calls on a container and on its model."""
    for name, function, *args in calls:
        agree(
            name,
            (copy.copy(model), *args),
            runtime.outcome(name, native, *args),
            expected(function, model, *args),
        )
        agree(name + " leaves", args, runtime.show(native), repr(model))
    runtime.release(native)


def small():
    return rng.randint(-8, 12)


def bound():
    return pick([None, small(), small(), rng.randint(-90, 90), pick([2**63 - 1, -(2**63) + 1])])


def integer():
    wide = rng.getrandbits(rng.randint(1, 63)) * pick([1, -1])
    return pick([small(), small(), wide, wide, pick([2**63 - 1, -(2**63), 2**61 - 1, 2**53 + 1, 255, 1000])])


def real():
    anything = struct.unpack("d", rng.randbytes(8))[0]
    edge = pick(
        [0.0, -0.0, math.inf, -math.inf, math.nan, 5e-324, 1e23, 1e16, 1e-5, 2.0**63, sys.float_info.max]
    )
    short = round(rng.uniform(-1000, 1000), rng.randint(0, 6))
    return pick(
        [
            anything,
            edge,
            short,
            short,
            rng.random() * 10 ** small(),
            small() / 8,
            2.0 ** rng.randint(-1074, 1023),
        ]
    )


def text(longest=8):
    alphabet = pick(["ab", "ab ,", "aB1_ \t\n\r\x1c'\"\\\0", "aé日😀 ", "ßİǅΣσς'.ŉﬁ²٣\u2028\xa0", "+-0 1\t"])
    return "".join(rng.choices(alphabet, k=rng.randint(0, longest)))


def any_text():
    return "".join(
        chr(pick([rng.randrange(0x600), rng.randrange(0xD800), rng.randrange(0xE000, 0x20000)]))
        for _ in range(3)
    )


def scalar():
    return pick(
        [small, small, small, lambda: small() / 2, lambda: text(2), lambda: pick([None, True, False, b"a"])]
    )()


def value(depth=2):
    if depth == 0 or rng.random() < 0.5:
        return scalar()
    items = [value(depth - 1) for _ in range(rng.randint(0, 3))]
    return pick(
        [
            items,
            tuple(items),
            {scalar(): item for item in items},
            range(small(), small(), pick([1, 2, -3])),
            {rng.randrange(8)},
        ]
    )


def numeral(pieces):
    return "".join(rng.choices(pieces, k=rng.randint(0, 5)))


def maybe(*choices):
    return pick(["", pick(choices)])


def method(name):
    return lambda self, *args: getattr(self, name)(*args)
