impl unused() -> int {
    return 0;
}
