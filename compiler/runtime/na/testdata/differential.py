"""Compares the runtime with the Python that runs this, on seeded random calls.

Usage: JAC_ALLOCATOR=system python3.12 differential.py LIBRARY HEADERS TOPIC ROUNDS [SEED]
"""

import copy
import ctypes
import math
import operator
import os.path
import random
import struct
import sys

from bridge import SET, Items, Runtime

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
    agree(name, args, runtime.outcome(name, *args, **options), expected(function, *copy.deepcopy(args), wide=wide))


def small():
    return rng.randint(-8, 12)


def bound():
    return pick([None, small(), small(), rng.randint(-90, 90), pick([2**63 - 1, -(2**63) + 1])])


def integer():
    wide = rng.getrandbits(rng.randint(1, 63)) * pick([1, -1])
    return pick([small(), small(), wide, wide, pick([2**63 - 1, -(2**63), 2**61 - 1, 2**53 + 1, 255, 1000])])


def real():
    anything = struct.unpack("d", rng.randbytes(8))[0]
    edge = pick([0.0, -0.0, math.inf, -math.inf, math.nan, 5e-324, 1e23, 1e16, 1e-5, 2.0**63, sys.float_info.max])
    short = round(rng.uniform(-1000, 1000), rng.randint(0, 6))
    return pick([anything, edge, short, short, rng.random() * 10 ** small(), small() / 8, 2.0 ** rng.randint(-1074, 1023)])


def text(longest=8):
    alphabet = pick(["ab", "ab ,", "aB1_ \t\n\r\x1c'\"\\\0", "aé日😀 ", "ßİǅΣσς'.ŉﬁ²٣\u2028\xa0", "+-0 1\t"])
    return "".join(rng.choices(alphabet, k=rng.randint(0, longest)))


def any_text():
    return "".join(chr(pick([rng.randrange(0x600), rng.randrange(0xD800), rng.randrange(0xE000, 0x20000)])) for _ in range(3))


def scalar():
    return pick([small, small, small, lambda: small() / 2, lambda: text(2), lambda: pick([None, True, False, b"a"])])()


def value(depth=2):
    if depth == 0 or rng.random() < 0.5:
        return scalar()
    items = [value(depth - 1) for _ in range(rng.randint(0, 3))]
    return pick([items, tuple(items), {scalar(): item for item in items}, range(small(), small(), pick([1, 2, -3])), {rng.randrange(8)}])


def method(name):
    return lambda self, *args: getattr(self, name)(*args)


def texts():
    whole, part, other = pick([text(), text(), text(90)]), text(2), text(3)
    if whole and rng.random() < 0.5:
        part = whole[rng.randrange(len(whole)) :][: rng.randint(1, 3)]
    for kind, s, t, u in [("str", whole, part, other), ("bytes", whole.encode(), part.encode(), other.encode())]:
        calls = [(name,) for name in "capitalize lower upper title swapcase isalnum isalpha isascii isdigit".split()]
        calls += [(name,) for name in "islower isspace istitle isupper".split()]
        calls += [(name, t, bound(), bound()) for name in "count find rfind index rindex startswith endswith".split()]
        calls += [(name, pick([t, None])) for name in ("strip", "lstrip", "rstrip")]
        calls += [(name, t) for name in ("removeprefix", "removesuffix", "partition", "rpartition")]
        calls += [(name, pick([t, None]), rng.randint(-1, 3)) for name in ("split", "rsplit")]
        calls += [(name, small(), (u + t)[:1]) for name in ("center", "ljust", "rjust") if u]
        calls += [("replace", t, u, rng.randint(-1, 3)), ("zfill", small()), ("expandtabs", small())]
        calls += [("splitlines", pick([True, False])), ("join", Items(kind, [t, u, t][: rng.randint(0, 3)]))]
        for name, *args in calls:
            check(f"{kind}_{name}", method(name), s, *args)
        check(f"{kind}_slice", lambda x, *bounds: x[slice(*bounds)], s, bound(), bound(), bound())
        check(f"{kind}_mul", operator.mul, s, small())
        check(f"{kind}_add", operator.add, s, t)
        check(f"{kind}_contains", operator.contains, s, t)
        check("any_item", operator.getitem, s, rng.randint(-90, 90))
        check("repr", repr, s)
    table = {ord(key): pick([None, 97, "xy"]) for key in part}
    check("str_translate", str.translate, whole, table)
    check("str_maketrans", str.maketrans, part, other, whole)


def unicode():
    s = pick([any_text(), any_text()[0], text()])
    for name in "capitalize casefold lower upper title swapcase isalnum isalpha isdecimal isdigit".split():
        check("str_" + name, method(name), s)
    for name in "isidentifier islower isnumeric isprintable isspace istitle isupper".split():
        check("str_" + name, method(name), s)
    check("repr", repr, s)
    check("ascii", ascii, s)
    check("ord", ord, s)
    codec, errors = pick(["utf-8", "UTF8", "ascii", "latin-1"]), pick(["strict", "ignore", "replace", "backslashreplace"])
    check("str_encode", str.encode, s, codec, errors)
    raw = bytes(pick([byte, byte, byte, rng.randrange(256)]) for byte in s.encode())[: rng.randint(0, 12)]
    check("bytes_decode", bytes.decode, raw, codec, errors)
    check("bytes_hex", bytes.hex, raw, ":", rng.randint(-3, 3))
    check("bytes_fromhex", bytes.fromhex, "".join(rng.choices("0aF9 g", weights=[4, 4, 4, 4, 2, 1], k=small() % 7)))


def numeral(pieces):
    return "".join(rng.choices(pieces, k=rng.randint(0, 5)))


def numbers():
    a, b, x, y = integer(), integer(), real(), real()
    for name, function in [("abs", abs), ("hex", hex), ("oct", oct), ("bin", bin), ("repr", repr), ("hash", hash)]:
        check(name, function, a)
    check("int_bit_length", int.bit_length, a)
    check("int_bit_count", int.bit_count, a)
    check("int_divide", operator.truediv, a, b)
    check("int_power", pow, pick([a, small()]), rng.randint(0, 70))
    check("pow_mod", pow, a, integer(), b)
    check("round_int", round, a, rng.randint(-20, 2))
    order, signed = pick(["big", "little"]), pick([True, False])
    check("int_to_bytes", lambda n, size, *_: n.to_bytes(size, order, signed=signed), a, rng.randint(1, 9), order, signed)
    check("int_from_bytes", lambda raw, *_: int.from_bytes(raw, order, signed=signed), rng.randbytes(small() % 10), order, signed)
    check("int_new_str", int, pick([str(a), numeral([*"-+ 0_19a٣", "0x", "0b", "0O"])]), pick([10, 10, 0, 2, 16, 36, 1]))
    check("float_new_str", float, pick([repr(x), f"{x:.25e}", numeral([*"-+ 0_19.eE٣", "inf", "NaN", "inity"])]))
    check("float_fromhex", float.fromhex, pick([x.hex(), f"{rng.getrandbits(70):x}p{rng.randint(-1160, 970)}", numeral("-0x1f.p")]))
    for name, function in [("repr", repr), ("round", round), ("int_new_float", int), ("float_hex", float.hex)]:
        check(name, function, x)
    check("float_as_integer_ratio", float.as_integer_ratio, x)
    check("round_digits", round, x, pick([small(), rng.randint(-330, 330)]))
    check("hash", hash, (a, x if x == x else 0, (b, None, True), ()))
    check("sum_floats", sum, Items("float", [x, y, real(), real()]), 0.0)
    arithmetic(pick([a, x, True]), pick([b, y, small()]))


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


def maybe(*choices):
    return pick(["", pick(choices)])


def formats():
    x = pick([integer(), integer(), real(), real(), text(), True, None])
    spec = maybe("<", ">", "^", "=", "*<", "é^", "0=", "0>") + maybe("+", "-", " ", "") + maybe("z", "", "", "")
    spec += maybe("#") + maybe("0") + maybe("1", "8", "13") + maybe(",", "_", "") + maybe(".0", ".1", ".3", ".17", ".40")
    styles = "s" if isinstance(x, str) else "eEfFgGn%" if isinstance(x, float) else "bdoxXnf"
    check("format", format, x, spec + maybe(*styles, *styles, *"sdq"))
    pattern = "a%" + numeral("-+ #0") + maybe("1", "9", "*") + maybe(".", ".0", ".3", ".12") + pick("sradixXoeEfFgGy") + maybe("%%", "%s", "%")
    if not (isinstance(x, int | float) and abs(x) > (2**9 if "*" in pattern else 2**62)):
        check("percent_format", operator.mod, pattern, pick([x, (x,), (small(), x)]))
    check("percent_format", operator.mod, "%(a)s|%(b)5r|%(c)c"[: pick([5, 12, 18, 3])], {"a": x, "b": 1, "c": pick([233, "x", "xy"])})
    fields = ["{}", "{0}", "{1!r:>6}", "{k}", "{{", "}}", "é", "{:{}}", "{2[0]}", "{d[a]:3}", "{k!a}", "{0:{1}}", "{9}", "{q}"]
    template = numeral(fields) + maybe("", "", "{", "}", "{0", "{!z}")
    check("str_format", lambda s, args, named: s.format(*args, **named), template, (x, 7, [1]), {"k": "é", "d": {"a": 2}})


def steps(model, native, calls):
    """Makes the same calls on a container and on its model."""
    for name, function, *args in calls:
        agree(name, (copy.copy(model), *args), runtime.outcome(name, native, *args), expected(function, model, *args))
        agree(name + " leaves", args, runtime.show(native), repr(model))
    runtime.release(native)


def assign(target, low, high, step, items):
    target[low:high:step] = items


def delete(target, *bounds):
    del target[slice(*bounds)]


def lists():
    item = pick([small, lambda: text(1), lambda: pick([True, False]), lambda: small() / 2, lambda: (small(), small())])
    model = [item() for _ in range(pick([1, 5, 12, 150]))]

    def call():
        more = [item() for _ in range(rng.randint(0, 3))]
        plain = pick([("append", item()), ("extend", more), ("insert", small(), item()), ("remove", item()), ("pop", small()),
                      ("pop", 0), ("pop", 0), ("count", item()), ("reverse",), ("copy",), ("index", item(), small(), small())])
        return pick([
            ("list_" + plain[0], method(plain[0]), *plain[1:]), ("list_" + plain[0], method(plain[0]), *plain[1:]),
            ("list_slice", lambda x, *bounds: x[slice(*bounds)], bound(), bound(), bound()),
            ("list_setslice", assign, bound(), bound(), pick([None, bound()]), more),
            ("list_delslice", delete, bound(), bound(), bound()), ("list_delitem", operator.delitem, small()),
            ("list_add", operator.add, more), ("list_imul", operator.imul, pick([1, 1, 2, 0])),
            ("list_mul", operator.mul, small()), ("list_contains", operator.contains, item()),
            ("sort", lambda x, reverse: x.sort(reverse=reverse), pick([True, False])),
        ])

    steps(model, runtime.box(model, exact=True), (call() for _ in range(12)))
    keys = pick([Items("int", [small() for _ in model]), Items("str", [text(1) for _ in model]), [(small(),) for _ in model]])
    floats = [pick([small() / 2, math.nan]) for _ in range(9)]
    steps(floats, runtime.box(floats, exact=True), [("sort", lambda x, _: x.sort(), False)])
    places = list(range(len(keys)))
    by_key = ("sort_by", lambda x, _, reverse: x.sort(key=keys.__getitem__, reverse=reverse), keys, pick([True, False]))
    steps(places, runtime.box(places), [by_key])


def dicts():
    key = pick([small, integer, lambda: rng.randrange(60), lambda: text(2), lambda: (small(), text(1)), scalar])
    model = {key(): 0}

    def call():
        return pick([
            *[("dict_store", operator.setitem, key(), scalar())] * 6, ("dict_pop", dict.pop, key()),
            ("dict_delitem", operator.delitem, pick([*model, key()])), ("dict_get", dict.get, key()),
            ("dict_setdefault", dict.setdefault, key(), scalar()), ("dict_contains", operator.contains, key()),
            ("dict_update", dict.update, {key(): 1, key(): 2}), ("dict_or", operator.or_, {key(): 3}),
            ("any_call_member", lambda d, *_: d.popitem(), "popitem", [], 0), ("dict_copy", dict.copy),
        ])

    steps(model, runtime.box(model, exact=key is not scalar), (call() for _ in range(80)))


def sets():
    item = pick([lambda: rng.randrange(40), lambda: rng.randint(-300, 300), lambda: small() * 64, integer, lambda: (small(), small())])

    def build():
        items = [item() for _ in range(pick([1, 3, 8, 40]))]
        descriptor = runtime.container(SET, runtime.item_type(items))
        return set(items), runtime.invoke("frozenset_new", items, result=ctypes.addressof(descriptor))

    (model, native), (other, native_other) = build(), build()
    for name in rng.sample("or and sub xor ior iand isub ixor".split(), 3):
        want = expected(getattr(operator, f"__{name}__"), model, other)
        agree("set_" + name, (model, other), runtime.outcome("set_" + name, native, native_other), want)
    runtime.release(native_other)

    def call():
        bulk = pick("union intersection difference symmetric_difference update intersection_update difference_update "
                    "symmetric_difference_update issubset issuperset isdisjoint".split())
        name, *args = pick([*[("add", item())] * 8, *[("discard", pick([*model, item()]))] * 3, ("remove", item()), ("pop",),
                            ("copy",), (bulk, [item() for _ in range(pick([2, 30]))])])
        return ("set_" + name, method(name), *args)

    steps(model, native, (call() for _ in range(40)))


def dynamic():
    x, y = value(), value()
    if not isinstance(x, bytes):  # which has no % here
        arithmetic(x, y)
    for name, function in [("truth", bool), ("text", str), ("any_len", len), ("abs_any", abs), ("int_new_any", int), ("float_new_any", float)]:
        check(name, function, x)
    check("any_item", operator.getitem, x, scalar())
    check("any_contains", operator.contains, x, scalar())
    if isinstance(x, list):
        check("any_update", operator.iadd, x, y)
    if not isinstance(x, dict):
        check("any_slice", lambda s, *bounds: s[slice(*bounds)], x, bound(), bound(), pick([None, small()]))
    receiver, name, args = pick([
        (text(), "split", []), (text(), "startswith", [("a", "b")]), (text(), "join", [["x", "y"]]), (text(), "center", [9]),
        (text(), "encode", []), ("{}-{}", "format", [x, y]), (b"a b", "split", [b" "]), ([x, y], "index", [y]), ([x], "pop", []),
        ((x, y), "count", [x]), ({1: x}, "get", [small()]), ({1: x}, "pop", [small(), y]), ({1}, "union", [[2]]), (x, "missing", []),
        ({1: x, "b": y}, pick(["keys", "values", "items"]), []),
    ])
    check("any_call_member", lambda r, *_: getattr(r, name)(*args), receiver, name, args, len(args))
    span = range(small(), small() * 3, pick([1, 2, -1, -3]))
    check("range_contains", operator.contains, span, small())
    check("range_index", range.index, span, small())


def modules():
    x, y, n, k = real(), real(), pick([small(), rng.randrange(70), integer()]), small()
    for name in ("sqrt cbrt exp exp2 expm1 log log2 log10 log1p sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh "
                 "erf erfc fabs degrees radians floor ceil trunc frexp modf").split():
        check("math_" + name, getattr(math, name), x)
    for name in "pow fmod remainder hypot atan2".split():
        check("math_" + name, getattr(math, name), x, y)
    check("math_log_base", math.log, x, y)
    check("math_fsum", math.fsum, Items("float", [x, y, real(), -x, real()]))
    for name, args in [("gcd", (n, integer())), ("lcm", (n, integer())), ("isqrt", (n,)), ("comb", (n, k * 3)), ("perm", (n, k))]:
        check("math_" + name, getattr(math, name), *args)
    check("math_factorial", math.factorial, k * 2)
    path = numeral(["/", "/", "a", ".", "..", "b.c", "é"]) + numeral(["/", "..", "d"])
    for name in "split splitext basename dirname normpath isabs abspath".split():
        check("os_path_" + name, getattr(os.path, name), path)
    check("os_path_join", lambda first, rest: os.path.join(first, *rest), path, Items("str", [numeral("/a"), numeral("/b")]))
    packing()
    drawing()


def packing():
    codes = rng.choices("bBhHiIlLqQefd?cxs", k=rng.randint(0, 3))
    layout = maybe(*"@=<>!") + "".join("3s" if code == "s" else code for code in codes)
    values = tuple(b"ab"[: 1 + (code == "s")] if code in "cs" else real() if code in "efd" else pick([abs(small()), integer()]) for code in codes if code != "x")
    check("struct_calcsize", struct.calcsize, layout)
    got, want = runtime.outcome("struct_pack", layout, values), expected(struct.pack, layout, *values)
    if all(v == v for v in values):  # the bits of a NaN are not kept, and Python words range errors in several ways
        agree("struct_pack", (layout, values), got.split(": ")[0], want.split(": ")[0])
    raw = rng.randbytes(struct.calcsize(layout) + pick([0, 0, 0, 1]))
    check("struct_unpack", struct.unpack, layout, raw, wide=True)
    check("struct_unpack_from", struct.unpack_from, layout, raw, pick([0, 1, small()]), wide=True)


def drawing():
    model, population = random.Random(), list(range(pick([0, 5, 30, 300])))
    check("random_seed", model.seed, integer())
    for name, *args in [("random",), ("getrandbits", rng.randint(0, 63)), ("randint", small(), integer() // 2), ("uniform", 1.0, 5.0),
                        ("randrange", small(), small() * 9, small()), ("randrange", small(), None, 1), ("gauss", 1.0, 2.0),
                        ("gauss", 0.0, 1.0), ("normalvariate", 1.0, 2.0), ("expovariate", 0.5), ("choice", population),
                        ("sample", population, small() * 2)]:
        check("random_" + name, getattr(model, name), *args)
    check("random_choices", lambda items, k: model.choices(items, k=k), population, 3)
    check("random_choices_weighted", lambda items, weights, k: model.choices(items, weights, k=k), [1, 2, 3], [1, abs(small()), 0.5], 4)
    steps(population, runtime.box(population), [("random_shuffle", model.shuffle)])


topic = globals()[sys.argv[3]]
for _ in range(int(sys.argv[4])):
    topic()
for found in failures.values():
    print(f"{len(found)} like", *sorted(found, key=len)[:3], sep="\n")
leaked = runtime.lib.probe_heap_size()
if leaked:
    print(leaked, "bytes were leaked")
sys.exit(1 if failures or leaked else 0)
