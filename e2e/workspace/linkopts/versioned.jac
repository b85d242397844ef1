def:pub answer -> int { return 42; }
