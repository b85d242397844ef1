/* Lists, and slices of any sequence. */
#ifndef JAC_LIST_H
#define JAC_LIST_H

#include "value.h"

INLINE const jac_type *item_type_of(const jac_list *list) { return list->head.type->item; }

INLINE void *item_slot(const jac_list *list, int64_t index) {
    return list->items + (size_t)index * slot_width(item_type_of(list));
}

/* Borrowed. */
INLINE jac_value item_at(const jac_list *list, int64_t index) {
    return load(item_type_of(list), item_slot(list, index));
}

/* For a list or a tuple of either kind. An item is borrowed. */
INLINE int64_t item_count(jac_value sequence) {
    return kind_of(sequence) == JAC_TUPLE ? type_of(sequence)->field_count : ((jac_list *)pointer_of(sequence))->length;
}

INLINE jac_value item_of(jac_value sequence, int64_t index) {
    if (kind_of(sequence) != JAC_TUPLE) return item_at(pointer_of(sequence), index);
    const jac_field *field = &type_of(sequence)->fields[index];
    return load(field->type, field_slot(pointer_of(sequence), field));
}

/* The items of an exact list. */
INLINE jac_str **strs_of(const jac_list *list) { return (jac_str **)list->items; }
INLINE int64_t *ints_of(const jac_list *list) { return (int64_t *)list->items; }
INLINE double *floats_of(const jac_list *list) { return (double *)list->items; }

INLINE size_t buffer_size(const jac_type *list, int64_t capacity) {
    int64_t size;
    if (__builtin_mul_overflow(capacity, slot_width(list->item), &size) || size > PTRDIFF_MAX) jrt_out_of_memory();
    return (size_t)size;
}

/* The bytes that pops from the front have left unused before the items. */
INLINE size_t shift_of(const jac_list *list) {
    return list->head.flags & FLAG_SHIFTED ? ((size_t *)list->items)[-1] : 0;
}

INLINE void free_items(jac_list *list) {
    size_t shift = shift_of(list), size = (size_t)list->capacity * slot_width(item_type_of(list)) + shift;
    if (size) free_buffer(list->items - shift, size);
    list->head.flags &= ~(uint32_t)FLAG_SHIFTED;
}

/* Moves a value that has the items' type to the end. */
INLINE void push(jac_list *list, jac_value item) {
    if (UNLIKELY(list->length == list->capacity)) jac_list_grow(list);
    store(item_type_of(list), item_slot(list, list->length++), item);
}

/* Appends a borrowed value of any type. Returns false if it raised. */
INLINE bool append(jac_list *list, jac_value item) {
    if (!convert(item, item_type_of(list), &item)) return false;
    push(list, item);
    return true;
}

/* Applies a negative index, and returns whether the result is in range. */
INLINE bool resolve_index(int64_t *index, int64_t length) {
    if (*index < 0) *index += length;
    return (uint64_t)*index < (uint64_t)length;
}

/* Applies a negative index, and brings the result within 0 and length. */
INLINE int64_t clamp_index(int64_t index, int64_t length) {
    if (index < 0) return index + length < 0 ? 0 : index + length;
    return index < length ? index : length;
}

/* Fills a buffer with copies of its first bytes. */
INLINE void repeat_bytes(char *buffer, size_t filled, size_t size) {
    enum { CACHED = 4096 };
    if (filled == 1) {
        memset(buffer, *buffer, size);
        return;
    }
    for (size_t block = filled; filled < size;) {
        size_t part = block < size - filled ? block : size - filled;
        memcpy(buffer + filled, buffer, part);
        filled += part;
        if (block < CACHED) block = filled;
    }
}

typedef struct slice {
    int64_t start, stop, step, count;
} slice;

bool jrt_resolve_slice(jac_value low, jac_value high, jac_value step, int64_t length, slice *out);
int64_t jrt_range_count(int64_t start, int64_t stop, int64_t step); /* negative if it overflows */

/* A list or a tuple[T, ...] of a type, from anything iterable. Null if it raised. */
jac_list *jrt_list_from(jac_value source, const jac_type *type);
/* The same, of any item type, and without a copy if it can be. */
jac_list *jrt_as_list(jac_value x);
/* The type of a container like x that takes any items. */
const jac_type *jrt_open_type(jac_value x);
void jrt_list_swap(jac_list *list, int64_t i, int64_t j);
/* Replaces the items from start up to stop with those of another list of the same type, or of null. */
void jrt_list_splice(jac_list *list, int64_t start, int64_t stop, const jac_list *items);
void jrt_list_pop(jac_list *list, int64_t index, jac_value *out);

#endif
