def descend(trail: list[int]) -> int {
    return descend([len(trail)]);
}

with entry {
    try {
        descend([]);
    } except RecursionError {
        print("too deep");
    }
}
