#include <stdint.h>

/* libm has a function of this name too. */
int64_t gamma(int64_t x) { return x + 1; }
