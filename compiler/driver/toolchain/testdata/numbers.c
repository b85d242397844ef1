#include <math.h>
#include <string.h>

#define EXPORT __attribute__((visibility("default")))

/* Needs compiler-rt, libm and the string functions. */
EXPORT double mix(long long a, long long b, double x) {
  char text[32] = {0};
  memset(text, 'x', (size_t)(b % 16));
  return (double)(long long)((__int128)a * a / b % 1000) + exp(x) + (double)strlen(text);
}

/* Is 0 unless the two steps are fused. */
EXPORT double multiply_add(double a, double b, double c) { return a * b + c; }

int private_helper(void) { return 1; }
