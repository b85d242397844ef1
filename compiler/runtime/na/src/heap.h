/* The allocator: a free list for each size up to SMALL_LIMIT, and malloc above that. */
#ifndef JAC_HEAP_H
#define JAC_HEAP_H

#include "jac.h"

#define INLINE static inline __attribute__((always_inline))
#define COLD __attribute__((cold, noinline))
#define LIKELY(x) __builtin_expect(!!(x), 1)
#define UNLIKELY(x) __builtin_expect(!!(x), 0)
#define COUNT(array) (sizeof(array) / sizeof *(array))

enum { GRAIN = 8, SMALL_LIMIT = 512, PAGE_BYTES = 16384, BIN_COUNT = 256 };

/* jac_object.flags. The low byte is the object's bin. */
enum {
    FLAG_GRAINS = 0x7f,   /* its size in grains, or 0 if it came from malloc */
    FLAG_TRACKED = 0x80,  /* the cycle collector can find it */
    FLAG_MARKED = 0x100,  /* during a collection, or a search for repeats */
    FLAG_SHOWING = 0x200, /* its repr is under way */
    FLAG_INDEXED = 0x400, /* a str with an entry in the cache of offsets */
    FLAG_SHIFTED = 0x800, /* a list whose items start within its buffer, after a size_t that says how far */
};

/* A free block. In a tracked bin its flags are 0, which tells it from an object. */
typedef struct cell {
    uint32_t count, flags;
    struct cell *next;
} cell;

/* A run of blocks of one bin, aligned to its size. */
typedef struct page {
    struct page *next; /* among the tracked or the spare pages */
    uint32_t bin;
    uint32_t free_blocks; /* while they are being counted, and otherwise 0 */
    uint64_t blocks[];
} page;

/* What precedes an object that came from malloc. Tracked ones form a ring. */
typedef struct large {
    struct large *previous, *next;
    uint64_t size;
} large;

extern cell *jrt_bins[BIN_COUNT];
extern size_t jrt_pooled_limit; /* SMALL_LIMIT, or 0 while every block comes from malloc */
extern page *jrt_tracked_pages;
extern large jrt_tracked_large;

jac_object *jrt_allocate_slowly(size_t size, uint32_t tracked);
void jrt_free_large(jac_object *object);

/* Buffers. The caller remembers the size, and a size of 0 is a null pointer. */
void *jrt_buffer_slowly(size_t size);
void *jrt_zeroed_buffer(size_t size);
void *jrt_resize_buffer(void *buffer, size_t size, size_t new_size);
void jrt_free_large_buffer(void *buffer, size_t size);

/* Whether count items of a width could be allocated; raises MemoryError if not. */
bool jrt_affordable(int64_t count, int64_t width);
_Noreturn void jrt_out_of_memory(void);

void jrt_collect(void);
void jrt_sweep_pages(void);

/* Has a function run at exit if every block comes from malloc, so that a leak checker finds nothing left. */
void jrt_on_teardown(void (*release)(void));

INLINE uint32_t grains(size_t size) { return size < 2 * GRAIN ? 2 : (uint32_t)((size + GRAIN - 1) / GRAIN); }

INLINE jac_object *allocate(const jac_type *type, size_t size, bool cyclic) {
    uint32_t tracked = cyclic ? FLAG_TRACKED : 0, bin = grains(size) | tracked;
    cell *block = size <= SMALL_LIMIT ? jrt_bins[bin] : NULL;
    jac_object *object = (jac_object *)block;
    if (LIKELY(block)) {
        jrt_bins[bin] = block->next;
        object->flags = bin;
    } else {
        object = jrt_allocate_slowly(size, tracked);
    }
    object->count = 1;
    object->type = type;
    return object;
}

INLINE void *new_buffer(size_t size) {
    cell *block = size - 1 < SMALL_LIMIT ? jrt_bins[grains(size)] : NULL;
    if (UNLIKELY(!block)) return jrt_buffer_slowly(size);
    jrt_bins[grains(size)] = block->next;
    return block;
}

INLINE void free_buffer(void *buffer, size_t size) {
    if (size - 1 < jrt_pooled_limit) {
        ((cell *)buffer)->next = jrt_bins[grains(size)];
        jrt_bins[grains(size)] = buffer;
    } else if (size > 0) {
        jrt_free_large_buffer(buffer, size);
    }
}

INLINE void deallocate(jac_object *object) {
    uint32_t bin = object->flags & (FLAG_GRAINS | FLAG_TRACKED);
    if (UNLIKELY(!(bin & FLAG_GRAINS))) {
        jrt_free_large(object);
        return;
    }
    cell *block = (cell *)object;
    block->flags = 0;
    block->next = jrt_bins[bin];
    jrt_bins[bin] = block;
}

/* The bytes that an object which is not a constant may use. */
INLINE size_t allocated_size(const jac_object *object) {
    uint32_t size = (object->flags & FLAG_GRAINS) * GRAIN;
    return LIKELY(size) ? size : (size_t)((const large *)object)[-1].size;
}

INLINE void *retain(void *object) {
    ((jac_object *)object)->count++;
    return object;
}

/* Null is fine. */
INLINE void release(void *object) {
    if (object && --((jac_object *)object)->count == 0) jac_destroy(object);
}

/* Gives what a function has made, or drops it and gives null if an exception is pending. */
INLINE void *unless_raised(void *made) {
    if (LIKELY(!jac_pending)) return made;
    release(made);
    return NULL;
}

#endif
