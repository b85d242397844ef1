def seats() -> int {
    return 1;
}
