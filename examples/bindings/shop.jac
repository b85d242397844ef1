"""A small shop, with every shape of value that a binding can carry."""

import text.words;

enum:pub Size { SMALL = 1, LARGE = 10 }

"""The shop has too few of something."""
obj:pub OutOfStock(LookupError) {
    has missing: int;
}

"""In percent."""
glob:pub tax_rate: int = 20;

"""Something to sell."""
obj:pub Item {
    has name: str,
        price: float,
        size: Size = Size.SMALL,
        tags: list[str] = [],
        discount: float | None = None;

    """The price after discount and tax."""
    def gross_price -> float {
        return (self.price - (self.discount or 0.0)) * (100 + tax_rate) / 100;
    }

    def label -> str {
        return self.name;
    }

    static def free_sample(name: str) -> Item {
        return Gift(name, 0.0);
    }
}

obj:pub Gift(Item) {
    override def label -> str {
        return "🎁 " + self.name;
    }
}

"""Items and how many there are of each."""
obj:pub Stock {
    has:priv items: dict[str, Item] = {},
             counts: dict[str, int] = {},
             watchers: list[Callable[[str, int], None]] = [];

    def add(item: Item, count: int = 1) {
        self.items[item.name] = item;
        self.counts[item.name] = self.counts.get(item.name, 0) + count;
        for watcher in self.watchers {
            watcher(item.name, self.counts[item.name]);
        }
    }

    """Takes items out, or raises OutOfStock."""
    def delete(name: str, count: int) {
        if count > self.counts[name] {
            raise OutOfStock(count - self.counts[name]);
        }
        self.counts[name] -= count;
    }

    def find(name: str) -> Item | None {
        return self.items.get(name);
    }

    """Keeps a function, and calls it after each add."""
    def watch(watcher: Callable[[str, int], None]) {
        self.watchers.append(watcher);
    }

    def labels(style: Callable[[Item], str]) -> list[str] {
        return [style(item) for item in self.items.values()];
    }

    def names -> Iterator[str] {
        return iter(list(self.items));
    }
}

def:pub shout(text: str) -> str {
    return text.upper();
}

def:pub reverse(data: bytes) -> bytes {
    return data[::-1];
}

def:pub running_totals(numbers: list[int]) -> list[int] {
    return [sum(numbers[:end + 1]) for end in range(len(numbers))];
}

"""The least and the greatest value, or None if there are none."""
def:pub price_range(prices: dict[str, float]) -> tuple[float, float] | None {
    return (min(prices.values()), max(prices.values())) if prices else None;
}

def:pub mix(low: u8, high: u64, scale: f32, negate: bool) -> float {
    total = float(low) + float(high) * float(scale);
    return -total if negate else total;
}

def:pub multiplier(factor: int) -> Callable[[int], int] {
    return lambda (n: int) -> int { return n * factor; };
}
