def measure -> float { return 1.0; }
