def:pub price() -> int { return 3; }
