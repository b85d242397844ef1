#include <stdio.h>

double mix(long long a, long long b, double x);
double multiply_add(double a, double b, double c);

int main(void) {
  printf("%.1f %g\n", mix(1000000000001, 10, 0), multiply_add(0.1, 10, -1));
  return 0;
}
