int clamp(int n) {
    if (n > 100)
        return 100;
    return n;
}
