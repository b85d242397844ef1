#include "examples/primes/primes_shared.h"

#include <stdio.h>
#include <string.h>

static int failures;

#define EXPECT(condition) \
  ((condition) ? 0 : (failures++, fprintf(stderr, "%s:%d: expected %s\n", __FILE__, __LINE__, #condition)))

int main(void) {
  EXPECT(is_prime(7919));
  EXPECT(!is_prime(7917));
  EXPECT(count_primes(1000000) == 78498);

  const char *text = factorise(360);
  EXPECT(strcmp(text, "2^3 * 3^2 * 5") == 0);
  jac_release((void *)text);

  /* An exception never unwinds into C: the call returns zero and leaves an error behind. */
  EXPECT(factorise(0) == NULL);
  EXPECT(strstr(jac_last_error(), "0 is not positive"));
  return failures != 0;
}
