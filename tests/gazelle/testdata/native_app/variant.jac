def:pub price() -> int { return twice(3); }
