import os;
import time;
import from http { HTTPMethod }
import from models { Money }
sv import from shop { shop_pid }

glob DEFAULT_COUNT = 3, loaded_in = os.environ.setdefault("STOCK_LOADED_IN", str(os.getpid()));

enum State { FRESH, STALE }

obj Item {
    has name: str, price: Money, state: State = State.FRESH, count: int = DEFAULT_COUNT;
    def total -> int { return self.count * self.price.cents; }
}

node Entry { has text: str; }

obj OutOfStock(Exception) {}

def:pub restock(item: Item, more: int = 1) -> dict[str, tuple[Item, bytes | None]] {
    item.count += more;
    item.state = State.STALE;
    return {item.name: (item, b"\xff")};
}

def:pub record(text: str) -> list[Entry] { root ++> Entry(text); return [root -->]; }

def:pub fail(kind: str) { raise {"key": KeyError("no such key"), "own": OutOfStock()}[kind]; }

def:pub dawdle { time.sleep(1); }

def:pub pids -> list[int] { return [os.getpid(), shop_pid()]; }

def:pub wrong -> int { result: any = "text"; return result; }

async def:pub twice(n: int) -> int { return 2 * n; }

@restspec(method=HTTPMethod.GET, path="/shelves/{row}")
def:pub shelf(row: int, names: list[str]) -> str { return f"{row} {names}"; }

walker:pub Count {
    has name: str, seen: int = 0;
    can count with Root entry { self.seen += 1; report Item(self.name, Money(5)); }
}
