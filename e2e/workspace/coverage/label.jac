def label(count: int) -> str {
    if count == 0 {
        return "none";
    }
    return str(count);
}

def unused() -> int {
    return 0;
}
