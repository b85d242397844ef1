"""`sv import` between services."""

import re
import socket

from harness import DATA, Case, Client, is_closed, jacc, until


def sibling_port(server):
    return int(re.search(r"Serving stock at http://127.0.0.1:(\d+)", server.log)[1])


class ServicesTest(Case):
    @classmethod
    def setUpClass(cls):
        cls.shop = cls.serve("services/shop.jac")

    def test_typed_values(self):
        item = "Item(name='tea', price=Money(cents=2), state=<State.STALE: 2>, count=4)"
        self.assertEqual(self.shop.call("typed"), [item, 8, True, True, r"b'\xff'"])
        self.assertEqual(self.shop.call("others"), [8, "2 ['a b', 'c']", False])

    def test_walkers(self):
        reports = "[Item(name='a', price=Money(cents=5), state=<State.FRESH: 1>, count=3)]"
        self.assertEqual(self.shop.call("walked"), [True, 1, reports, 1, "b"])

    def test_services_may_import_each_other(self):
        stock, shop = self.shop.call("both_pids")
        self.assertEqual(shop, self.shop.call("shop_pid"))
        self.assertNotEqual(stock, shop)

    def test_errors(self):
        failed = "sv-to-sv RPC 'stock.fail' failed: "
        self.assertEqual(self.shop.call("failure", kind="key"), [True, "KeyError", failed + "no such key"])
        self.assertEqual(
            self.shop.call("failure", kind="own"), [False, "ServiceError", failed + "OutOfStock"]
        )
        self.assertEqual(self.shop.call("failure", kind="slow")[:2], [True, "TimeoutError"])
        self.assertIn("result: expected int, not str", self.shop.call("failure", kind="wrong")[2])

    def test_sibling_keeps_its_data_and_ends_with_its_parent(self):
        database = self.folder() / "shop.db"
        first = self.serve("services/shop.jac", "--db", database)
        self.assertEqual(first.call("mirror", text="a"), ["a"])
        first.process.kill()
        until(lambda: is_closed(sibling_port(first)))
        second = self.serve("services/shop.jac", "--db", database)
        self.assertEqual(second.call("mirror", text="b"), ["a", "a", "b"])
        port = sibling_port(second)
        self.assertEqual(second.stop(), 0)
        self.assertTrue(is_closed(port))

    def test_sibling_refuses_web_pages(self):
        sibling = Client(sibling_port(self.shop))
        self.assertEqual(sibling.send("GET", "/healthz").status, 200)
        for name, value in ("Host", "example.test"), ("Origin", "http://example.test"):
            self.assertIn(name, self.refused(sibling.send("GET", "/healthz", None, {name: value}), 403))

    def test_address_from_the_environment(self):
        stock = {"JAC_SV_STOCK_URL": f"http://127.0.0.1:{sibling_port(self.shop)}/"}
        jacc("run", DATA / "services/script.jac", env=stock)
        again = jacc("run", DATA / "services/script.jac", env=stock)
        self.assertEqual((again.stdout, again.stderr), ("[Entry(text='once'), Entry(text='once')]\n", ""))

        with socket.socket() as deaf:
            deaf.bind(("127.0.0.1", 0))
            nowhere = {"JAC_SV_STOCK_URL": f"http://127.0.0.1:{deaf.getsockname()[1]}"}
            result = jacc("run", DATA / "services/script.jac", env=nowhere)
        self.assertIn("ConnectionError: sv-to-sv RPC 'stock.record' failed", result.stderr)

    def test_script_starts_its_provider(self):
        result = jacc("run", DATA / "services/script.jac")
        self.assertEqual((result.returncode, result.stdout), (0, "[Entry(text='once')]\n"), result.stderr)

    def test_provider_that_cannot_start(self):
        folder = self.folder()
        (folder / "broken.jac").write_text('def:pub f {} with entry { raise ValueError("no luck"); }')
        (folder / "main.jac").write_text("sv import from broken { f }")
        result = jacc("serve", folder / "main.jac", "--port", 0)
        self.assertEqual(result.returncode, 2)
        self.assertRegex(result.stderr, "(?s)ValueError: no luck.*the service broken did not start")
