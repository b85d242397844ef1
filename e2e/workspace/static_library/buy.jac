import from typing { Callable }
import from ledger { Side, note_load, record }

def:pub buy(count: int) -> list[str] { return record(Side.BUY, count); }

def:pub buying -> Side { return Side.BUY; }

def:pub buy_as(amount: Callable[[list[str]], int]) { buy(amount([])); }

with entry { note_load(); }
