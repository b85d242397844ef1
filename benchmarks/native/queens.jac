"""Backtracking over lists of flags."""

def place(row: int, n: int, columns: list[bool], rising: list[bool], falling: list[bool]) -> int {
    if row == n {
        return 1;
    }
    found: int = 0;
    for c in range(n) {
        if not (columns[c] or rising[row + c] or falling[row - c + n]) {
            columns[c] = True;
            rising[row + c] = True;
            falling[row - c + n] = True;
            found += place(row + 1, n, columns, rising, falling);
            columns[c] = False;
            rising[row + c] = False;
            falling[row - c + n] = False;
        }
    }
    return found;
}

with entry {
    n: int = 13;
    print(place(0, n, [False] * n, [False] * (2 * n), [False] * (2 * n)));
}
