import from dozen { def dozen -> int; }

def:pub gross -> int { return dozen() * dozen(); }
