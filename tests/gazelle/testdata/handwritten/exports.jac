def:pub two() -> int { return 2; }
