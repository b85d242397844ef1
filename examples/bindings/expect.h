/* What the C and C++ tests share. */
#ifndef EXAMPLES_BINDINGS_EXPECT_H
#define EXAMPLES_BINDINGS_EXPECT_H

#include <stdio.h>

static int failures;

#define EXPECT(...) ((__VA_ARGS__) ? 0 : (failures++, fprintf(stderr, "line %d: expected %s\n", __LINE__, #__VA_ARGS__)))

static long resident_pages(void) {
  long pages = 0;
  FILE *status = fopen("/proc/self/statm", "r");
  EXPECT(status && fscanf(status, "%*d %ld", &pages) == 1 && fclose(status) == 0);
  return pages;
}

/* A leak of 16 bytes in each of the 100,000 rounds would take 390 pages. */
static void expect_steady_memory(void (*round)(void)) {
  for (int i = 0; i < 1000; i++) round();
  long before = resident_pages();
  for (int i = 0; i < 100000; i++) round();
  EXPECT(resident_pages() - before < 200);
}

#endif
