import os;
import from models { Money }
sv import from stock { Count, Item, State, dawdle, fail, pids, record, restock as refill, shelf, twice, wrong }

def:pub shop_pid -> int { return os.getpid(); }

def:pub both_pids -> list[int] { return pids(); }

def:pub typed -> list {
    (item, mark) = refill(Item("tea", Money(2)))["tea"];
    return [repr(item), item.total(), item.state is State.STALE, type(item.price) is Money, repr(mark)];
}

def:pub walked -> list {
    (made, spawned) = (Count(name="a"), root spawn Count("b"));
    return [isinstance(made, Count), made.seen, repr(made.reports), spawned.seen, spawned.reports[0].name];
}

async def:pub others -> list { return [await twice(4), shelf(2, ["a b", "c"]), "STOCK_LOADED_IN" in os.environ]; }

def:pub mirror(text: str) -> list[str] {
    root ++> record(text);
    return [e.text for e in [root -->]];
}

def:pub failure(kind: str) -> list {
    try {
        os.environ["JAC_SV_TIMEOUT"] = "0.2" if kind == "slow" else "";
        if kind == "slow" { dawdle(); } elif kind == "wrong" { wrong(); } else { fail(kind); }
    } except RuntimeError as error {
        return [isinstance(error, (KeyError, TimeoutError, ConnectionError)), type(error).__name__, str(error)];
    } finally {
        os.environ["JAC_SV_TIMEOUT"] = "";
    }
    return [];
}
