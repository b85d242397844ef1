import awkward as a
from awkward.inner.shapes import make  # type: ignore[import-not-found]

item = a.Item()
assert (item.class_, item.name, item.ratio, a.Item.get_made()) == (3, 'q"\\?\né', 1.0, 7)
assert (item.close(), item.dispose(), item.get_name(), item.then(1, err=2)) == (1, 2, "method", 3)
assert (a.Square(2).area(), a.Square(2).corners) == (4, [1, 2])
place = a.Place("a")
place.double = "b"
a.counter += 2
assert (place.double, a.get_counter(), a.Map) == ("bb", 2, ["a"])
assert (a.release(10), a.release(10, j=None, self_="é"), a.free(), a.function_(a.Wide.HUGE)) == (
    6,
    2,
    4,
    2**40,
)
made = make()
assert (made.weight, a.inner.shapes.made, repr(a.hide())) == (2, 1, "Secret(word='x')")
assert a.nested({1: [[True, None], None], 2: []}) == {1: [[True, None], None], 2: []}
assert a.packed([True], [0.5], [2**64 - 1], {a.Colour.red}) == ([True], [0.5], (2**64 - 1,), frozenset({0}))
assert (
    a.through(lambda *args: [item] * (args == (0.5, 2**64 - 1, 1, ["é"], None))) == 1
    and a.through(None) == -1
)
assert (a.caught(lambda: int("x")), a.caught(lambda: 5), a.halves(0)) == ("ValueError", "nothing", None)
seen: list[object] = []
try:
    seen.extend(a.halves(3) or [])
except ZeroDivisionError:
    try:
        a.delete(1)
    except a.Worse as error:
        seen += [error.message, error.type, error.items[0].class_]
assert seen == [2, 4, "deep", 2, 3], seen
