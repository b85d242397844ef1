na def twice(n: int) -> int { return n * 2; }
