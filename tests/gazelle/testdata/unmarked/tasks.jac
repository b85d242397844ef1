glob X: int = 1;
