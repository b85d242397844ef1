import from base { trace }

def pairs() -> list[tuple[int, str]] {
    return [(1, "one")];
}

with entry {
    trace.append("left");
}
