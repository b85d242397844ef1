/* Calls through function pointers down a tree. */
#include <stdio.h>
#include <stdlib.h>

typedef struct Term Term;
typedef long Value(const Term *, long);
struct Term { Value *value; long n; Term *left, *right; };

static long variable(const Term *t, long x) { return (void)t, x; }
static long number(const Term *t, long x) { return (void)x, t->n; }
static long sum(const Term *t, long x) { return t->left->value(t->left, x) + t->right->value(t->right, x); }
static long product(const Term *t, long x) { return t->left->value(t->left, x) * t->right->value(t->right, x) % 10007; }

static Term *build(long depth, long seed) {
    Term *t = malloc(sizeof *t);
    if (depth == 0) {
        *t = (Term){seed % 3 == 0 ? variable : number, seed % 100, NULL, NULL};
        return t;
    }
    t->left = build(depth - 1, (seed * 7 + 1) % 9973);
    t->right = build(depth - 1, (seed * 5 + 2) % 9973);
    t->value = seed % 2 == 0 ? sum : product;
    return t;
}

int main(void) {
    Term *tree = build(9, 1);
    long total = 0;
    for (long x = 0; x < 150000; x++) total += tree->value(tree, x % 1000);
    printf("%ld\n", total);
    return 0;
}
