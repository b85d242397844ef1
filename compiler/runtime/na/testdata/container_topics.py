"""Sequences of calls on lists, dicts and sets."""

import ctypes
import math
import operator

from bridge import SET, Items
from cases import agree, bound, expected, integer, method, pick, rng, runtime, scalar, small, steps, text


def assign(target, low, high, step, items):
    target[low:high:step] = items


def delete(target, *bounds):
    del target[slice(*bounds)]


def lists():
    item = pick(
        [small, lambda: text(1), lambda: pick([True, False]), lambda: small() / 2, lambda: (small(), small())]
    )
    model = [item() for _ in range(pick([1, 5, 12, 150]))]

    def call():
        more = [item() for _ in range(rng.randint(0, 3))]
        plain = pick(
            [
                ("append", item()),
                ("extend", more),
                ("insert", small(), item()),
                ("remove", item()),
                ("pop", small()),
                ("pop", 0),
                ("pop", 0),
                ("count", item()),
                ("reverse",),
                ("copy",),
                ("index", item(), small(), small()),
            ]
        )
        return pick(
            [
                ("list_" + plain[0], method(plain[0]), *plain[1:]),
                ("list_" + plain[0], method(plain[0]), *plain[1:]),
                ("list_slice", lambda x, *bounds: x[slice(*bounds)], bound(), bound(), bound()),
                ("list_setslice", assign, bound(), bound(), pick([None, bound()]), more),
                ("list_delslice", delete, bound(), bound(), bound()),
                ("list_delitem", operator.delitem, small()),
                ("list_add", operator.add, more),
                ("list_imul", operator.imul, pick([1, 1, 2, 0])),
                ("list_mul", operator.mul, small()),
                ("list_contains", operator.contains, item()),
                ("sort", lambda x, reverse: x.sort(reverse=reverse), pick([True, False])),
            ]
        )

    steps(model, runtime.box(model, exact=True), (call() for _ in range(12)))
    keys = pick(
        [
            Items("int", [small() for _ in model]),
            Items("str", [text(1) for _ in model]),
            [(small(),) for _ in model],
        ]
    )
    floats = [pick([small() / 2, math.nan]) for _ in range(9)]
    steps(floats, runtime.box(floats, exact=True), [("sort", lambda x, _: x.sort(), False)])
    places = list(range(len(keys)))
    by_key = (
        "sort_by",
        lambda x, _, reverse: x.sort(key=keys.__getitem__, reverse=reverse),
        keys,
        pick([True, False]),
    )
    steps(places, runtime.box(places), [by_key])


def dicts():
    key = pick(
        [small, integer, lambda: rng.randrange(60), lambda: text(2), lambda: (small(), text(1)), scalar]
    )
    model = {key(): 0}

    def call():
        return pick(
            [
                *[("dict_store", operator.setitem, key(), scalar())] * 6,
                ("dict_pop", dict.pop, key()),
                ("dict_delitem", operator.delitem, pick([*model, key()])),
                ("dict_get", dict.get, key()),
                ("dict_setdefault", dict.setdefault, key(), scalar()),
                ("dict_contains", operator.contains, key()),
                ("dict_update", dict.update, {key(): 1, key(): 2}),
                ("dict_or", operator.or_, {key(): 3}),
                ("any_call_member", lambda d, *_: d.popitem(), "popitem", [], 0),
                ("dict_copy", dict.copy),
            ]
        )

    steps(model, runtime.box(model, exact=key is not scalar), (call() for _ in range(80)))


def sets():
    item = pick(
        [
            lambda: rng.randrange(40),
            lambda: rng.randint(-300, 300),
            lambda: small() * 64,
            integer,
            lambda: (small(), small()),
        ]
    )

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
        bulk = pick(
            "union intersection difference symmetric_difference update intersection_update difference_update "
            "symmetric_difference_update issubset issuperset isdisjoint".split()
        )
        name, *args = pick(
            [
                *[("add", item())] * 8,
                *[("discard", pick([*model, item()]))] * 3,
                ("remove", item()),
                ("pop",),
                ("copy",),
                (bulk, [item() for _ in range(pick([2, 30]))]),
            ]
        )
        return ("set_" + name, method(name), *args)

    steps(model, native, (call() for _ in range(40)))
