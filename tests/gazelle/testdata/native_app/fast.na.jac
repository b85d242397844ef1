def:pub thrice(n: int) -> int { return n * 3; }
