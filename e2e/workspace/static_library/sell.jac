import from typing { Callable }
import from ledger { Side, note_load, record }

def:pub sell(count: int) -> list[str] {
    if count > 100 { raise ValueError("too many"); }
    return record(Side.SELL, count);
}

def:pub selling -> Side { return Side.SELL; }

def:pub sell_as(amount: Callable[[list[str]], int]) { sell(amount([])); }

with entry { note_load(); }
