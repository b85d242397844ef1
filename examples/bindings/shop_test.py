import unittest
import weakref
from pathlib import Path

import shop


def resident_pages() -> int:
    return int(Path("/proc/self/statm").read_text().split()[1])


def stock_of(*items: shop.Item) -> shop.Stock:
    stock = shop.Stock()
    for item in items:
        stock.add(item)
    return stock


class ShopTest(unittest.TestCase):
    def test_values(self) -> None:
        self.assertEqual([shop.shout(text) for text in ["grüße 😀", "", "a\0b"]], ["GRÜSSE 😀", "", "A\0B"])
        self.assertEqual(shop.mix(255, 2**63, 0.5, negate=True), -(2.0**62))
        self.assertEqual((shop.reverse(b"a\0b"), shop.reverse(b"")), (b"b\0a", b""))
        self.assertEqual((shop.running_totals(range(1, 4)), shop.running_totals([])), ([1, 3, 6], []))
        self.assertEqual((shop.price_range({"a": 4, "b": 2}), shop.price_range({})), ((2, 4), None))
        self.assertEqual(list(shop.text.words.word_counts("é b é").items()), [("é", 2), ("b", 1)])
        self.assertEqual(shop.text.words.initials(["ab", "", "ac"]), {"a"})
        self.assertEqual(shop.Item.gross_price.__doc__, "The price after discount and tax.")

    def test_wrong_arguments(self) -> None:
        self.assertRaises(OverflowError, shop.mix, 256, 0, 0, True)
        self.assertRaises(OverflowError, shop.running_totals, [2**63])
        self.assertRaises(TypeError, shop.shout, b"bytes")
        self.assertRaises(TypeError, shop.Stock().add, shop.Stock())
        self.assertRaisesRegex(ValueError, "5 is not a valid Size", shop.Item, "tea", 1, 5)

    def test_objects(self) -> None:
        tea = shop.Item("tea", price=12)
        self.assertEqual((tea.size, tea.tags, tea.discount), (shop.Size.SMALL, [], None))
        tea.discount, shop.tax_rate = 2, 50
        self.assertEqual((tea.gross_price(), shop.tax_rate), (15, 50))
        sample = shop.Item.free_sample("mint")
        self.assertIsInstance(sample, shop.Gift)
        self.assertEqual(sample.label(), "🎁 mint")
        with stock_of(tea, sample) as stock:
            self.assertEqual(list(stock.names()), ["tea", "mint"])
            self.assertEqual((repr(stock.find("tea")), stock.find("coffee")), (repr(tea), None))
        self.assertRaisesRegex(ValueError, "closed", stock.names)

    def test_errors(self) -> None:
        stock = stock_of(shop.Item("tea", 1))
        with self.assertRaises(LookupError) as caught:
            stock.delete("tea", 4)
        assert isinstance(caught.exception, shop.OutOfStock)
        self.assertEqual(caught.exception.missing, 3)
        self.assertRaisesRegex(KeyError, "^'coffee'$", stock.delete, "coffee", 1)

    def test_callbacks(self) -> None:
        seen = []

        def watcher(name: str, count: int) -> None:
            seen.append((name, count))

        stock, watching = shop.Stock(), weakref.ref(watcher)
        stock.watch(watcher)
        del watcher
        stock.add(shop.Item("thé", 12), 4)
        self.assertEqual((seen, stock.labels(lambda item: shop.shout(item.name))), ([("thé", 4)], ["THÉ"]))
        self.assertRaises(FileNotFoundError, stock.labels, lambda item: Path(item.name).read_text())
        del stock
        self.assertEqual((watching(), shop.multiplier(3)(5)), (None, 15))

    def test_memory_is_steady(self) -> None:
        def create_and_drop(rounds: int) -> int:
            for _ in range(rounds):
                stock = stock_of(shop.Item("tea", 1, shop.Size.LARGE, ["hot"]))
                stock.labels(lambda item: item.name)
            return resident_pages()

        before = create_and_drop(1000)
        self.assertLess(create_and_drop(100_000) - before, 200)


if __name__ == "__main__":
    unittest.main()
