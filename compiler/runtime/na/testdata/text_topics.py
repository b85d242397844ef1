"""Calls on str and bytes."""

import operator

from bridge import Items
from cases import any_text, bound, check, integer, maybe, method, numeral, pick, real, rng, small, text


def texts():
    whole, part, other = pick([text(), text(), text(90)]), text(2), text(3)
    if whole and rng.random() < 0.5:
        part = whole[rng.randrange(len(whole)) :][: rng.randint(1, 3)]
    for kind, s, t, u in [
        ("str", whole, part, other),
        ("bytes", whole.encode(), part.encode(), other.encode()),
    ]:
        calls = [
            (name,)
            for name in "capitalize lower upper title swapcase isalnum isalpha isascii isdigit".split()
        ]
        calls += [(name,) for name in "islower isspace istitle isupper".split()]
        calls += [
            (name, t, bound(), bound())
            for name in "count find rfind index rindex startswith endswith".split()
        ]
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
    codec, errors = (
        pick(["utf-8", "UTF8", "ascii", "latin-1"]),
        pick(["strict", "ignore", "replace", "backslashreplace"]),
    )
    check("str_encode", str.encode, s, codec, errors)
    raw = bytes(pick([byte, byte, byte, rng.randrange(256)]) for byte in s.encode())[: rng.randint(0, 12)]
    check("bytes_decode", bytes.decode, raw, codec, errors)
    check("bytes_hex", bytes.hex, raw, ":", rng.randint(-3, 3))
    check(
        "bytes_fromhex",
        bytes.fromhex,
        "".join(rng.choices("0aF9 g", weights=[4, 4, 4, 4, 2, 1], k=small() % 7)),
    )


def formats():
    x = pick([integer(), integer(), real(), real(), text(), True, None])
    spec = (
        maybe("<", ">", "^", "=", "*<", "é^", "0=", "0>") + maybe("+", "-", " ", "") + maybe("z", "", "", "")
    )
    spec += (
        maybe("#")
        + maybe("0")
        + maybe("1", "8", "13")
        + maybe(",", "_", "")
        + maybe(".0", ".1", ".3", ".17", ".40")
    )
    styles = "s" if isinstance(x, str) else "eEfFgGn%" if isinstance(x, float) else "bdoxXnf"
    check("format", format, x, spec + maybe(*styles, *styles, *"sdq"))
    pattern = (
        "a%"
        + numeral("-+ #0")
        + maybe("1", "9", "*")
        + maybe(".", ".0", ".3", ".12")
        + pick("sradixXoeEfFgGy")
        + maybe("%%", "%s", "%")
    )
    if not (isinstance(x, int | float) and abs(x) > (2**9 if "*" in pattern else 2**62)):
        check("percent_format", operator.mod, pattern, pick([x, (x,), (small(), x)]))
        if not pattern.rstrip("%s").endswith("i"):  # Python calls it d in its messages for bytes
            check("percent_format", operator.mod, pattern.encode(), x.encode() if isinstance(x, str) else x)
    check(
        "percent_format",
        operator.mod,
        "%(a)s|%(b)5r|%(c)c"[: pick([5, 12, 18, 3])],
        {"a": x, "b": 1, "c": pick([233, "x", "xy"])},
    )
    fields = [
        "{}",
        "{0}",
        "{1!r:>6}",
        "{k}",
        "{{",
        "}}",
        "é",
        "{:{}}",
        "{2[0]}",
        "{d[a]:3}",
        "{k!a}",
        "{0:{1}}",
        "{9}",
        "{q}",
    ]
    template = numeral(fields) + maybe("", "", "{", "}", "{0", "{!z}")
    check(
        "str_format",
        lambda s, args, named: s.format(*args, **named),
        template,
        (x, 7, [1]),
        {"k": "é", "d": {"a": 2}},
    )
