/* The game of life on a torus of rows. */
#include <stdio.h>
#include <stdlib.h>

static long **empty(long n) {
    long **grid = malloc(n * sizeof *grid);
    for (long y = 0; y < n; y++) grid[y] = calloc(n, sizeof(long));
    return grid;
}

static long **step(long **grid, long n) {
    long **following = empty(n);
    for (long y = 0; y < n; y++) {
        for (long x = 0; x < n; x++) {
            long around = -grid[y][x];
            for (long dy = -1; dy < 2; dy++)
                for (long dx = -1; dx < 2; dx++) around += grid[(y + dy + n) % n][(x + dx + n) % n];
            if (around == 3 || (around == 2 && grid[y][x] == 1)) following[y][x] = 1;
        }
    }
    for (long y = 0; y < n; y++) free(grid[y]);
    free(grid);
    return following;
}

int main(void) {
    long n = 200, alive = 0, **grid = empty(n);
    for (long y = 0; y < n; y++)
        for (long x = 0; x < n; x++) grid[y][x] = (x * x + y * 7 + x * y) % 5 / 3;
    grid[3][3] = 1 - grid[3][3];
    for (long generation = 0; generation < 400; generation++) {
        grid = step(grid, n);
        for (long y = 0; y < n; y++)
            for (long x = 0; x < n; x++) alive += grid[y][x];
    }
    printf("%ld\n", alive);
    return 0;
}
