"""Dynamic programming over the characters of two strs."""

def text(size: int, start: int) -> str {
    seed: int = start;
    out: str = "";
    for i in range(size) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        out += "acgt"[seed // 65536 % 4];
    }
    return out;
}

def distance(a: str, b: str) -> int {
    previous: list[int] = list(range(len(b) + 1));
    current: list[int] = [0] * (len(b) + 1);
    for i in range(1, len(a) + 1) {
        current[0] = i;
        for j in range(1, len(b) + 1) {
            cost: int = 0 if a[i - 1] == b[j - 1] else 1;
            current[j] = min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + cost);
        }
        (previous, current) = (current, previous);
    }
    return previous[len(b)];
}

with entry {
    print(distance(text(14000, 1), text(14000, 2)));
}
