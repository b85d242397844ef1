# backends: sv na wasm
"""Loops whose indices may or may not stay in range do their rounds, and fail, in order."""

obj Grid {
    has rows: list[list[int]],
        spare: list[int] by postinit;
}

glob weights: list[int] = [1, 10, 100, 1000];

def accumulate(grid: Grid, row: int, start: int, stop: int) {
    for i in range(start, stop) {
        grid.rows[row][i] += weights[i - 1] * grid.rows[0][i + 1];
    }
}

def shrinking(items: list[int]) {
    for i in range(4) {
        print(items[i], items.pop());
    }
}

def swapping(short: list[int], long: list[int]) {
    current = long;
    for i in range(3) {
        print(current[i]);
        current = short;
    }
}

def rearranging(rows: list[list[int]]) {
    for i in range(2) {
        print(rows[0][i]);
        rows.reverse();
    }
}

def skipping(items: list[int]) {
    for i in range(2) {
        i += 2;
        print(items[i]);
    }
}

def unreached(grid: Grid, text: str, wanted: bool) -> int {
    total = 0;
    for i in range(len(text) + 1) {
        if wanted {
            total += grid.spare[i] + grid.rows[9][i];
        } elif i < len(text) {
            total += ord(text[i]);
        }
    }
    return total;
}

def attempt(action: Callable[[], any]) {
    try {
        print(action());
    } except (IndexError, AttributeError) as error {
        print(type(error).__name__);
    }
}

with entry {
    for (row, start, stop) in [(1, 1, 3), (1, 0, 3), (-1, -2, 2), (1, 1, 4), (2, 0, 1), (2, 5, 5), (0, 1, 3)] {
        grid = Grid([[1, 2, 3, 4], [5, 6, 7, 8]]);
        attempt(lambda -> any : accumulate(grid, row, start, stop));
        print(grid.rows);
    }
    attempt(lambda -> any : shrinking([1, 2, 3, 4]));
    attempt(lambda -> any : swapping([1, 2], [3, 4, 5]));
    attempt(lambda -> any : rearranging([[1, 2], [3]]));
    attempt(lambda -> any : skipping([1, 2, 3]));
    attempt(lambda -> any : unreached(grid, "aé", False));
    attempt(lambda -> any : unreached(grid, "a", True));
}
