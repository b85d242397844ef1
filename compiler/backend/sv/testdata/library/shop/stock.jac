"""What a shop holds."""

import from shop.money { Price }

type Shelf[T] = dict[str, list[T]];

glob OPENED = 1999,
     tags: set[str] = set();

enum Size: int { SMALL, LARGE }

node Item {
    has name: str,
        price: Price,
        size: Size = Size.SMALL,
        list: list[str] = [],
        code: str by postinit;
    static has kinds: int = 0;
    has label: str { getter { return self.name.title(); } }

    def postinit { self.code = self.name[:2]; }
    def discount(percent: int, /, *, note: any = None) -> Price;
    static def free(name: str) -> Item { return Item(name, Price(0)); }
}

walker Total {
    has cents: int = 0;

    can start with Root entry { visit [-->]; }

    can add with Item entry {
        self.cents += here.price.cents;
        assert here.price.cents >= 0, "negative";
    }
}

class Till {
    def init(self: Till, float: int) { self.float = float; }
}

def first[T](items: Sequence[T], pick: Callable[[T], bool]) -> T | None {
    return next(
        filter(pick, items),
        items[1000]
    );
}

async def count(names: list[str]) -> AsyncIterator[int] {
    for name in names { yield len(name); }
}

test "a free item costs nothing" {
    assert Item.free("air").price.cents == 0;
}
