/* Backtracking over arrays of flags. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static long place(long row, long n, bool *columns, bool *rising, bool *falling) {
    if (row == n) return 1;
    long found = 0;
    for (long c = 0; c < n; c++) {
        if (columns[c] || rising[row + c] || falling[row - c + n]) continue;
        columns[c] = rising[row + c] = falling[row - c + n] = true;
        found += place(row + 1, n, columns, rising, falling);
        columns[c] = rising[row + c] = falling[row - c + n] = false;
    }
    return found;
}

int main(void) {
    long n = 13;
    printf("%ld\n", place(0, n, calloc(n, 1), calloc(2 * n, 1), calloc(2 * n, 1)));
    return 0;
}
