/* Dynamic programming over the characters of two strings. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *text(long size, long seed) {
    char *out = calloc(size + 1, 1);
    for (long i = 0; i < size; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        out[i] = "acgt"[seed / 65536 % 4];
    }
    return out;
}

static long min(long a, long b) { return b < a ? b : a; }

static long distance(const char *a, const char *b) {
    long n = (long)strlen(a), m = (long)strlen(b);
    long *previous = calloc(m + 1, sizeof(long)), *current = calloc(m + 1, sizeof(long));
    for (long j = 0; j <= m; j++) previous[j] = j;
    for (long i = 1; i <= n; i++) {
        current[0] = i;
        for (long j = 1; j <= m; j++)
            current[j] = min(min(previous[j] + 1, current[j - 1] + 1), previous[j - 1] + (a[i - 1] != b[j - 1]));
        long *swap = previous;
        previous = current;
        current = swap;
    }
    return previous[m];
}

int main(void) {
    printf("%ld\n", distance(text(14000, 1), text(14000, 2)));
    return 0;
}
