/* Stands in for heap.c, and shows how much of the heap is in use. */
#include "heap.c"

size_t probe_heap_size(void) { return heap_size; }

/* Generated code would define these tables. */
const void *const jac_node_exports[4], *const jac_bridge_modules[4];
