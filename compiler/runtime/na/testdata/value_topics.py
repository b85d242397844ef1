"""Calls on numbers and on any, and the standard modules."""

import math
import operator
import os.path
import random
import struct

from bridge import Items
from cases import (
    agree,
    bound,
    check,
    expected,
    integer,
    maybe,
    numeral,
    pick,
    real,
    rng,
    runtime,
    scalar,
    small,
    steps,
    text,
    value,
)

OPERATORS = "add sub mul truediv floordiv mod pow lshift rshift and_ or_ xor".split()


def arithmetic(x, y):
    for code, name in enumerate(OPERATORS):
        if name in ("pow", "lshift") and isinstance(y, int) and y > 99:
            continue
        if name == "pow" and isinstance(y, float) and isinstance(x, int | float) and x < 0 and y % 1:
            continue  # Python's result is complex
        check("any_binary", lambda _, p, q, name=name: getattr(operator, name)(p, q), code, x, y)
    for code, name in enumerate("eq ne lt le gt ge".split()):
        check("compare", lambda _, p, q, name=name: getattr(operator, name)(p, q), code, x, y)
    for code, name in enumerate(["neg", "pos", "invert"], 13):
        if not isinstance(x, bool):
            check("any_unary", lambda _, p, name=name: getattr(operator, name)(p), code, x)


def numbers():
    a, b, x, y = integer(), integer(), real(), real()
    for name, function in [
        ("abs", abs),
        ("hex", hex),
        ("oct", oct),
        ("bin", bin),
        ("repr", repr),
        ("hash", hash),
    ]:
        check(name, function, a)
    check("int_bit_length", int.bit_length, a)
    check("int_bit_count", int.bit_count, a)
    check("int_divide", operator.truediv, a, b)
    check("int_power", pow, pick([a, small()]), rng.randint(0, 70))
    check("pow_mod", pow, a, integer(), b)
    check("round_int", round, a, rng.randint(-20, 2))
    order, signed = pick(["big", "little"]), pick([True, False])
    check(
        "int_to_bytes",
        lambda n, size, *_: n.to_bytes(size, order, signed=signed),
        a,
        rng.randint(1, 9),
        order,
        signed,
    )
    check(
        "int_from_bytes",
        lambda raw, *_: int.from_bytes(raw, order, signed=signed),
        rng.randbytes(small() % 10),
        order,
        signed,
    )
    check(
        "int_new_str",
        int,
        pick([str(a), numeral([*"-+ 0_19a٣\x1c\u2003", "0x", "0b", "0O"])]),
        pick([10, 10, 0, 2, 16, 36, 1]),
    )
    check(
        "float_new_str", float, pick([repr(x), f"{x:.25e}", numeral([*"-+ 0_19.eE٣", "inf", "NaN", "inity"])])
    )
    check(
        "float_fromhex",
        float.fromhex,
        pick([x.hex(), f"{rng.getrandbits(70):x}p{rng.randint(-1160, 970)}", numeral("-0x1f.p")]),
    )
    for name, function in [
        ("repr", repr),
        ("round", round),
        ("int_new_float", int),
        ("float_hex", float.hex),
    ]:
        check(name, function, x)
    check("float_as_integer_ratio", float.as_integer_ratio, x)
    check("round_digits", round, x, pick([small(), rng.randint(-330, 330)]))
    check("hash", hash, (a, x if x == x else 0, (b, None, True), ()))
    check("sum_floats", sum, Items("float", [x, y, real(), real()]), 0.0)
    arithmetic(pick([a, x, True]), pick([b, y, small()]))


def dynamic():
    x, y = value(), value()
    arithmetic(x, y)
    for name, function in [
        ("truth", bool),
        ("text", str),
        ("any_len", len),
        ("abs_any", abs),
        ("int_new_any", int),
        ("float_new_any", float),
    ]:
        check(name, function, x)
    check("any_item", operator.getitem, x, scalar())
    check("any_contains", operator.contains, x, scalar())
    if isinstance(x, list):
        check("any_update", operator.iadd, x, y)
    if not isinstance(x, dict):
        check("any_slice", lambda s, *bounds: s[slice(*bounds)], x, bound(), bound(), pick([None, small()]))
    receiver, name, args = pick(
        [
            (text(), "split", []),
            (text(), "startswith", [("a", "b")]),
            (text(), "join", [["x", "y"]]),
            (text(), "center", [9]),
            (text(), "encode", []),
            ("{}-{}", "format", [x, y]),
            (b"a b", "split", [b" "]),
            ([x, y], "index", [y]),
            ([x], "pop", []),
            ((x, y), "count", [x]),
            ({1: x}, "get", [small()]),
            ({1: x}, "pop", [small(), y]),
            ({1}, "union", [[2]]),
            (x, "missing", []),
            ({1: x, "b": y}, pick(["keys", "values", "items"]), []),
        ]
    )
    check("any_call_member", lambda r, *_: getattr(r, name)(*args), receiver, name, args, len(args))
    span = range(small(), small() * 3, pick([1, 2, -1, -3]))
    check("range_contains", operator.contains, span, small())
    check("range_index", range.index, span, small())


def packing():
    codes = rng.choices("bBhHiIlLqQefd?cxs", k=rng.randint(0, 3))
    layout = maybe(*"@=<>!") + "".join("3s" if code == "s" else code for code in codes)
    values = tuple(
        b"ab"[: 1 + (code == "s")]
        if code in "cs"
        else real()
        if code in "efd"
        else pick([abs(small()), integer()])
        for code in codes
        if code != "x"
    )
    check("struct_calcsize", struct.calcsize, layout)
    got, want = runtime.outcome("struct_pack", layout, values), expected(struct.pack, layout, *values)
    if all(
        v == v for v in values
    ):  # the bits of a NaN are not kept, and Python words range errors in several ways
        agree("struct_pack", (layout, values), got.split(": ")[0], want.split(": ")[0])
    raw = rng.randbytes(struct.calcsize(layout) + pick([0, 0, 0, 1]))
    check("struct_unpack", struct.unpack, layout, raw, wide=True)
    check("struct_unpack_from", struct.unpack_from, layout, raw, pick([0, 1, small()]), wide=True)


def drawing():
    model, population = random.Random(), list(range(pick([0, 5, 30, 300])))
    check("random_seed", model.seed, integer())
    for name, *args in [
        ("random",),
        ("getrandbits", rng.randint(0, 63)),
        ("randint", small(), integer() // 2),
        ("uniform", 1.0, 5.0),
        ("randrange", small(), small() * 9, small()),
        ("randrange", small(), None, 1),
        ("gauss", 1.0, 2.0),
        ("gauss", 0.0, 1.0),
        ("normalvariate", 1.0, 2.0),
        ("expovariate", 0.5),
        ("choice", population),
        ("sample", population, small() * 2),
    ]:
        check("random_" + name, getattr(model, name), *args)
    check("random_choices", lambda items, k: model.choices(items, k=k), population, 3)
    check(
        "random_choices_weighted",
        lambda items, weights, k: model.choices(items, weights, k=k),
        [1, 2, 3],
        [1, abs(small()), 0.5],
        4,
    )
    steps(population, runtime.box(population), [("random_shuffle", model.shuffle)])


def modules():
    x, y, n, k = real(), real(), pick([small(), rng.randrange(70), integer()]), small()
    for name in (
        "sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
        "erf erfc fabs degrees radians floor ceil trunc frexp modf"
    ).split():
        check("math_" + name, getattr(math, name), x)
    for name in "pow fmod remainder hypot atan2".split():
        check("math_" + name, getattr(math, name), x, y)
    check("math_log_base", math.log, x, y)
    check("math_fsum", math.fsum, Items("float", [x, y, real(), -x, real()]))
    for name, args in [
        ("gcd", (n, integer())),
        ("lcm", (n, integer())),
        ("isqrt", (n,)),
        ("comb", (n, k * 3)),
        ("perm", (n, k)),
    ]:
        check("math_" + name, getattr(math, name), *args)
    check("math_factorial", math.factorial, k * 2)
    path = numeral(["/", "/", "a", ".", "..", "b.c", "é"]) + numeral(["/", "..", "d"])
    for name in "split splitext basename dirname normpath isabs abspath".split():
        check("os_path_" + name, getattr(os.path, name), path)
    check(
        "os_path_join",
        lambda first, rest: os.path.join(first, *rest),
        path,
        Items("str", [numeral("/a"), numeral("/b")]),
    )
    packing()
    drawing()
