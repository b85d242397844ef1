"""The game of life on a torus of list[list[int]]."""

def step(grid: list[list[int]], n: int) -> list[list[int]] {
    following: list[list[int]] = [[0] * n for y in range(n)];
    for y in range(n) {
        for x in range(n) {
            around: int = -grid[y][x];
            for dy in range(-1, 2) {
                for dx in range(-1, 2) {
                    around += grid[(y + dy + n) % n][(x + dx + n) % n];
                }
            }
            if around == 3 or (around == 2 and grid[y][x] == 1) {
                following[y][x] = 1;
            }
        }
    }
    return following;
}

with entry {
    n: int = 200;
    grid: list[list[int]] = [[(x * x + y * 7 + x * y) % 5 // 3 for x in range(n)] for y in range(n)];
    grid[3][3] = 1 - grid[3][3];
    alive: int = 0;
    for generation in range(400) {
        grid = step(grid, n);
        alive += sum([sum(row) for row in grid]);
    }
    print(alive);
}
