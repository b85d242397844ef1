"""Uses compiled Jac as a Python program would. It both runs and passes mypy --strict."""

import os
import sys
import traceback
import unittest
from collections.abc import AsyncIterator, Callable
from typing import assert_type

from jaclang.lib import Edge, EdgeDir, Node, OPath, Root, Walker, connect, disconnect, disengage
from jaclang.lib import log_report, on_entry, on_exit, refs, root, spawn, visit
from jacrt.session import Session
from shop import stock
from shop.money import Price


def places(action: Callable[[], object]) -> list[tuple[str, int | None]]:
    """Return the files and lines of Jac in the traceback of an action's error."""
    try:
        action()
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        assert not any(f.line for f in frames if f.filename.endswith(".jac")), "no source is at hand"
        return [(os.path.relpath(f.filename), f.lineno) for f in frames if f.filename.endswith(".jac")]
    raise AssertionError("no error")


class Aisle(Node):
    number: int


class Holds(Edge):
    count: int = 1


class Finder(Walker):
    found: int = 0

    @on_entry
    def start(self, here: Root | Aisle) -> None:
        visit(self, OPath(here).edge_out())

    @on_entry
    def item(self, here: "stock.Item") -> None:
        log_report(here.name)
        disengage(self)

    @on_exit
    def leave(self, here: Aisle) -> None:
        self.found = -1


class Caller(unittest.TestCase):
    def setUp(self) -> None:
        self.enterContext(Session())

    def test_types(self) -> None:
        item = stock.Item("tea", Price(cents=200), list=["green"])
        self.assertEqual(assert_type(item.discount(10, note=1), Price).cents, 180)
        self.assertEqual(assert_type(item.label, str), "Tea")
        self.assertEqual(assert_type(stock.OPENED, int), 1999)
        self.assertEqual(stock.Till(5).float, 5)
        first = stock.first([1] * 1001, lambda n: n > 0)
        self.assertEqual(assert_type(first, int | None), 1)
        assert_type(stock.count([]), AsyncIterator[int])
        with self.assertRaises(TypeError):
            stock.Item("tea", Price(1), code="x")  # type: ignore[call-arg]

    def test_tests_are_not_loaded(self) -> None:
        self.assertNotIn("jacrt.testing", sys.modules)

    def test_traceback_names_the_impl_file(self) -> None:
        impl = "shop/impl/stock.impl.jac"
        self.assertEqual(places(lambda: stock.Item.free("air").discount(0)), [(impl, 5), (impl, 3)])

    def test_traceback_names_an_arguments_line(self) -> None:
        self.assertEqual(places(lambda: stock.first([1], bool)), [("shop/stock.jac", 44)])

    def test_traceback_names_an_ability(self) -> None:
        debt = stock.Item("debt", Price(-1))
        self.assertEqual(places(lambda: spawn(stock.Total(), debt)), [("shop/stock.jac", 33)])

    def test_python_and_jac_share_a_graph(self) -> None:
        aisle, tea = Aisle(number=1), stock.Item("tea", Price(200))
        connect(root(), [tea, aisle])
        (holds,) = connect(aisle, tea, Holds, conn_assign=(["count"], [3]), edges_only=True)
        self.assertEqual(spawn(stock.Total(), root()).cents, 200)
        self.assertEqual(refs(OPath(tea).edge_in(edge=Holds).edge()), [holds])
        self.assertEqual(refs(OPath(root()).edge_out().edge_out(lambda e: e.count == 3)), [tea])
        self.assertTrue(disconnect(tea, root(), EdgeDir.IN))
        finder = spawn(root(), Finder())
        self.assertEqual((finder.reports, finder.found), (["tea"], 0))


unittest.main()
