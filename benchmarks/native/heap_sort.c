/* A binary heap in a growing array. */
#include <stdio.h>
#include <stdlib.h>

typedef struct { long *items, length, capacity; } Heap;

static void swap(Heap *h, long i, long j) {
    long item = h->items[i];
    h->items[i] = h->items[j];
    h->items[j] = item;
}

static void push(Heap *h, long item) {
    if (h->length == h->capacity) h->items = realloc(h->items, (h->capacity = 2 * h->capacity + 4) * sizeof(long));
    h->items[h->length++] = item;
    for (long i = h->length - 1; i > 0 && h->items[(i - 1) / 2] > h->items[i]; i = (i - 1) / 2) swap(h, i, (i - 1) / 2);
}

static long pop(Heap *h) {
    swap(h, 0, h->length - 1);
    long least = h->items[--h->length];
    for (long i = 0; 2 * i + 1 < h->length;) {
        long child = 2 * i + 1;
        if (child + 1 < h->length && h->items[child + 1] < h->items[child]) child++;
        if (h->items[i] <= h->items[child]) break;
        swap(h, i, child);
        i = child;
    }
    return least;
}

int main(void) {
    Heap heap = {0};
    long seed = 7, digest = 0;
    for (long round = 0; round < 20; round++) {
        for (long i = 0; i < 200000; i++) push(&heap, seed = seed * 48271 % 2147483647);
        while (heap.length) digest = (digest * 31 + pop(&heap)) % 1000000007;
    }
    printf("%ld\n", digest);
    return 0;
}
