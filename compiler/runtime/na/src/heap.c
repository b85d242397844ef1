/* The slow paths of the allocator, and when to collect cycles. */
#include "heap.h"

#include <stdlib.h>
#include <string.h>

#include "error.h"
#include "platform.h"

enum { PAGES_AT_ONCE = 64, FIRST_COLLECTION = 1 << 20 };

cell *jrt_bins[BIN_COUNT];
size_t jrt_pooled_limit;
page *jrt_tracked_pages;
large jrt_tracked_large = {&jrt_tracked_large, &jrt_tracked_large, 0};

static page *spare_pages;
static char *fresh_pages, *fresh_end;
static size_t heap_size, collect_at = FIRST_COLLECTION;
static bool collection_due;

typedef struct teardown {
    struct teardown *next;
    void (*release)(void);
} teardown;

static teardown *teardowns;

static void tear_down(void) {
    while (teardowns) {
        teardown first = *teardowns;
        free(teardowns);
        teardowns = first.next;
        first.release();
    }
    jrt_collect();
}

static bool pooled(void) {
    static bool decided;
    if (UNLIKELY(!decided)) {
        decided = true;
        const char *choice = jrt_environment("JAC_ALLOCATOR");
        if (choice && strcmp(choice, "system") == 0) jrt_at_process_exit(tear_down);
        else jrt_pooled_limit = SMALL_LIMIT;
    }
    return jrt_pooled_limit > 0;
}

static void *checked(void *block) {
    if (!block) jrt_out_of_memory();
    return block;
}

void jrt_on_teardown(void (*release)(void)) {
    if (pooled()) return;
    teardown *entry = checked(malloc(sizeof *entry));
    *entry = (teardown){teardowns, release};
    teardowns = entry;
}

void jac_at_exit(void *release_globals) { jrt_on_teardown((void (*)(void))release_globals); }

_Noreturn void jrt_out_of_memory(void) { jrt_fatal("MemoryError: out of memory\n"); }

bool jrt_affordable(int64_t count, int64_t width) {
    int64_t size;
    if (!__builtin_mul_overflow(count, width, &size) && (uint64_t)size < PTRDIFF_MAX / 2) {
        if (size < 1 << 28) return true;
        void *volatile trial = malloc((size_t)size);
        bool granted = trial != NULL;
        free(trial);
        if (granted) return true;
    }
    jrt_raise_bare(&jac_type_MemoryError);
    return false;
}

/* Collecting is safe only where a tracked object is made. Emptying the tracked bins, which the
 * collection refills, sends the next such allocation down the slow path. */
static void grow_heap(size_t size) {
    heap_size += size;
    if (heap_size < collect_at || collection_due) return;
    collection_due = true;
    memset(jrt_bins + FLAG_TRACKED, 0, (BIN_COUNT - FLAG_TRACKED) * sizeof *jrt_bins);
}

static page *take_page(void) {
    grow_heap(PAGE_BYTES);
    page *taken = spare_pages;
    if (taken) {
        spare_pages = taken->next;
        return taken;
    }
    if (fresh_pages == fresh_end) {
        fresh_pages = checked(malloc(PAGES_AT_ONCE * PAGE_BYTES));
        fresh_end = fresh_pages + PAGES_AT_ONCE * PAGE_BYTES;
    }
    fresh_pages += PAGE_BYTES;
    return (page *)(fresh_pages - PAGE_BYTES);
}

/* Puts a page's free blocks, which are all of them if it is new, in its bin in address order.
 * Returns whether any block is in use. */
static bool gather_blocks(page *from, bool is_new) {
    size_t size = (from->bin & FLAG_GRAINS) * GRAIN;
    cell *list = jrt_bins[from->bin];
    bool used = false;
    for (size_t i = (PAGE_BYTES - sizeof(page)) / size; i-- > 0;) {
        cell *block = (cell *)((char *)from->blocks + i * size);
        if (!is_new && block->flags) {
            used = true;
            continue;
        }
        *block = (cell){.next = list};
        list = block;
    }
    if (used || is_new) jrt_bins[from->bin] = list;
    return used;
}

static cell *take_block(uint32_t bin) {
    if (!jrt_bins[bin]) {
        page *added = take_page();
        added->bin = bin;
        gather_blocks(added, true);
        if (bin & FLAG_TRACKED) {
            added->next = jrt_tracked_pages;
            jrt_tracked_pages = added;
        }
    }
    cell *block = jrt_bins[bin];
    jrt_bins[bin] = block->next;
    return block;
}

void jrt_sweep_pages(void) {
    memset(jrt_bins + FLAG_TRACKED, 0, (BIN_COUNT - FLAG_TRACKED) * sizeof *jrt_bins);
    for (page **link = &jrt_tracked_pages; *link;) {
        page *swept = *link;
        if (gather_blocks(swept, false)) {
            link = &swept->next;
            continue;
        }
        *link = swept->next;
        swept->next = spare_pages;
        spare_pages = swept;
        heap_size -= PAGE_BYTES;
    }
    collect_at = heap_size < FIRST_COLLECTION / 2 ? FIRST_COLLECTION : heap_size * 2;
    collection_due = false;
}

static jac_object *allocate_large(size_t size, uint32_t tracked) {
    large *block = checked(malloc(sizeof *block + size));
    grow_heap(size);
    block->size = size;
    if (tracked) {
        block->previous = &jrt_tracked_large;
        block->next = jrt_tracked_large.next;
        block->previous->next = block->next->previous = block;
    }
    jac_object *object = (jac_object *)(block + 1);
    object->flags = tracked;
    return object;
}

void jrt_free_large(jac_object *object) {
    large *block = (large *)object - 1;
    if (object->flags & FLAG_TRACKED) {
        block->previous->next = block->next;
        block->next->previous = block->previous;
    }
    heap_size -= (size_t)block->size;
    free(block);
}

jac_object *jrt_allocate_slowly(size_t size, uint32_t tracked) {
    if (tracked && collection_due) jrt_collect();
    if (!pooled() || size > SMALL_LIMIT) return allocate_large(size, tracked);
    uint32_t bin = grains(size) | tracked;
    jac_object *object = (jac_object *)take_block(bin);
    object->flags = bin;
    return object;
}

jac_object *jac_allocate_leaf(const jac_type *type) { return allocate(type, type->size, false); }
void jac_free_leaf(jac_object *object) { deallocate(object); }

void *jrt_buffer_slowly(size_t size) {
    if (size == 0) return NULL;
    if (size <= SMALL_LIMIT && pooled()) return take_block(grains(size));
    grow_heap(size);
    return checked(malloc(size));
}

void *jrt_zeroed_buffer(size_t size) {
    if (size == 0) return NULL;
    if (size <= SMALL_LIMIT) return memset(new_buffer(size), 0, size);
    grow_heap(size);
    return checked(calloc(size, 1));
}

void jrt_free_large_buffer(void *buffer, size_t size) {
    heap_size -= size;
    free(buffer);
}

void *jrt_resize_buffer(void *buffer, size_t size, size_t new_size) {
    if (size > SMALL_LIMIT && new_size > SMALL_LIMIT) {
        heap_size -= size;
        grow_heap(new_size);
        return checked(realloc(buffer, new_size));
    }
    void *moved = new_buffer(new_size);
    if (size && new_size) memcpy(moved, buffer, size < new_size ? size : new_size);
    free_buffer(buffer, size);
    return moved;
}
