import from dynamic { describe }

glob:pub stock: int = 10;
glob:pub loads: int = 0;
glob history: list[str] = [];

enum Side { BUY = 1, SELL = 2 }

def record(side: Side, count: int) -> list[str] {
    global stock;
    stock += count if side == Side.BUY else -count;
    history.append(describe(count));
    return history;
}

def note_load {
    global loads;
    loads += 1;
}

def:pub entries -> int { return len(history); }

with entry { note_load(); }
