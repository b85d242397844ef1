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
static char *fresh_pages;
static size_t carved_pages, taken_since_reclaim;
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

static void empty_tracked_bins(void) {
    memset(jrt_bins + FLAG_TRACKED, 0, (BIN_COUNT - FLAG_TRACKED) * sizeof *jrt_bins);
}

/* Collecting is safe only where a tracked object is made. Emptying the tracked bins, which the
 * collection refills, sends the next such allocation down the slow path. */
static void grow_heap(size_t size) {
    heap_size += size;
    if (heap_size < collect_at || collection_due) return;
    collection_due = true;
    empty_tracked_bins();
}

static size_t block_size(uint32_t bin) { return (bin & FLAG_GRAINS) * GRAIN; }
static uint32_t blocks_per_page(uint32_t bin) { return (uint32_t)((PAGE_BYTES - sizeof(page)) / block_size(bin)); }
static page *page_of(cell *block) { return (page *)((char *)block - (uintptr_t)block % PAGE_BYTES); }

static void retire(page *empty) {
    empty->next = spare_pages;
    spare_pages = empty;
    heap_size -= PAGE_BYTES;
}

/* Retires the pages of an untracked bin whose blocks are all free. Returns the free bytes that remain. */
static size_t reclaim_bin(uint32_t bin) {
    uint32_t all = blocks_per_page(bin);
    for (cell *block = jrt_bins[bin]; block; block = block->next) {
        if (++page_of(block)->free_blocks == all) retire(page_of(block));
    }
    size_t kept = 0;
    for (cell **link = &jrt_bins[bin]; *link;) {
        page *in = page_of(*link);
        if (in->free_blocks == all) {
            *link = (*link)->next;
            continue;
        }
        in->free_blocks = 0;
        link = &(*link)->next;
        kept++;
    }
    return kept * block_size(bin);
}

/* Lets one size of block have what another no longer needs. The pages taken in between pay for the search. */
static size_t reclaim_pages(void) {
    size_t unused = 0;
    for (uint32_t bin = grains(0); bin <= grains(SMALL_LIMIT); bin++) unused += reclaim_bin(bin);
    taken_since_reclaim = 0;
    return unused;
}

static page *carve_page(void) {
    if (carved_pages++ % PAGES_AT_ONCE == 0) {
        char *chunk = checked(malloc((PAGES_AT_ONCE + 1) * PAGE_BYTES));
        fresh_pages = chunk + -(uintptr_t)chunk % PAGE_BYTES;
    }
    fresh_pages += PAGE_BYTES;
    return (page *)(fresh_pages - PAGE_BYTES);
}

static page *take_page(void) {
    if (++taken_since_reclaim > carved_pages / 4 + PAGES_AT_ONCE && !spare_pages) reclaim_pages();
    grow_heap(PAGE_BYTES);
    page *taken = spare_pages;
    if (!taken) return carve_page();
    spare_pages = taken->next;
    return taken;
}

/* Puts a page's free blocks in its bin in address order, and counts them. All of a new page is free.
 * An old page that has become empty stays out of the bin. */
static uint32_t gather_blocks(page *from, bool is_new) {
    uint32_t all = blocks_per_page(from->bin), found = 0;
    size_t size = block_size(from->bin);
    cell *list = jrt_bins[from->bin];
    for (size_t i = all; i-- > 0;) {
        cell *block = (cell *)((char *)from->blocks + i * size);
        if (!is_new && block->flags) continue;
        *block = (cell){.next = list};
        list = block;
        found++;
    }
    if (is_new || found < all) jrt_bins[from->bin] = list;
    return found;
}

static cell *take_block(uint32_t bin) {
    if (!jrt_bins[bin]) {
        page *added = take_page();
        *added = (page){.bin = bin};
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

/* The next collection comes when the heap is twice what is live, but only after growth that pays for it. */
static void plan_collection(size_t live) {
    size_t least = heap_size + heap_size / 8;
    collect_at = 2 * live > least ? 2 * live : least;
    if (collect_at < FIRST_COLLECTION) collect_at = FIRST_COLLECTION;
    collection_due = false;
}

void jrt_sweep_pages(void) {
    empty_tracked_bins();
    size_t unused = reclaim_pages();
    for (page **link = &jrt_tracked_pages; *link;) {
        page *swept = *link;
        uint32_t found = gather_blocks(swept, false);
        if (found < blocks_per_page(swept->bin)) {
            unused += found * block_size(swept->bin);
            link = &swept->next;
        } else {
            *link = swept->next;
            retire(swept);
        }
    }
    plan_collection(heap_size - unused);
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
