/* Integer arithmetic, with two results from a function. */
#include <stdio.h>

enum { MODULUS = 1000000007 };

typedef struct { long first, second; } Pair;

static Pair flight(long n) {
    long steps = 0, peak = n;
    for (; n != 1; steps++) {
        n = n % 2 == 0 ? n / 2 : 3 * n + 1;
        if (n > peak) peak = n;
    }
    return (Pair){steps, peak};
}

static Pair advance(long a, long b) { return (Pair){b, (a * 3 + b) % MODULUS}; }

int main(void) {
    long digest = 0;
    for (long start = 1; start < 1000000; start++) {
        Pair p = flight(start);
        digest = (digest * 31 + p.first + p.second) % MODULUS;
    }
    Pair p = {digest, 1};
    for (long i = 0; i < 50000000; i++) p = advance(p.first, p.second);
    printf("%ld\n", p.first);
    return 0;
}
