def:pub one() -> int { return 1; }
