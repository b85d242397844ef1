/* list and tuple[T, ...]. */
#include "list.h"

#include "error.h"
#include "text.h"

static size_t width_of(const jac_list *list) { return slot_width(item_type_of(list)); }

static void unshift(jac_list *list) {
    size_t shift = shift_of(list);
    list->items = memmove(list->items - shift, list->items, (size_t)list->length * width_of(list));
    list->capacity += (int64_t)(shift / width_of(list));
    list->head.flags &= ~(uint32_t)FLAG_SHIFTED;
}

static void reserve(jac_list *list, int64_t capacity) {
    if (shift_of(list)) unshift(list);
    if (capacity <= list->capacity) return;
    const jac_type *type = list->head.type;
    list->items = jrt_resize_buffer(list->items, buffer_size(type, list->capacity), buffer_size(type, capacity));
    list->capacity = capacity;
}

/* Room in proportion to the length pays for moving the items. Long lists do not double, because
 * rows that lie a power of two apart compete for the same lines of the cache. */
static void make_room(jac_list *list, int64_t length) {
    if (length <= list->capacity) return;
    int64_t room = list->length < 2 ? 4 - list->length : list->length < 64 ? list->length : list->length / 2 + 4;
    reserve(list, length > list->length + room ? length : list->length + room);
}

void jac_list_grow(jac_list *list) { make_room(list, list->length + 1); }

static void retain_items(jac_list *list, int64_t start, int64_t stop) {
    if (!is_counted(item_type_of(list))) return;
    for (int64_t i = start; i < stop; i++) retain_value(item_at(list, i));
}

/* Releasing runs no Jac code and makes no object, so nothing sees the slots that it leaves stale. */
static void release_items(jac_list *list, int64_t start, int64_t stop) {
    if (!is_counted(item_type_of(list))) return;
    for (int64_t i = start; i < stop; i++) release_value(item_at(list, i));
}

static void move_items(jac_list *to, int64_t at, const jac_list *from, int64_t start, int64_t count) {
    if (count > 0) memmove(item_slot(to, at), item_slot(from, start), (size_t)count * width_of(to));
}

/* Appends a slice of another list, or of the same one. Returns false if it raised. */
static bool append_slice(jac_list *to, jac_list *from, slice part) {
    make_room(to, to->length + part.count);
    if (part.step == 1 &&
        (item_type_of(to) == item_type_of(from) || jrt_same_type(item_type_of(to), item_type_of(from)))) {
        move_items(to, to->length, from, part.start, part.count);
        retain_items(to, to->length, to->length + part.count);
        to->length += part.count;
        return true;
    }
    for (int64_t i = 0; i < part.count; i++) {
        if (!append(to, item_at(from, part.start + i * part.step))) return false;
    }
    return true;
}

static slice whole(const jac_list *list) { return (slice){0, list->length, 1, list->length}; }

static jac_list *sliced(jac_list *list, slice part, int64_t capacity, const jac_type *type) {
    jac_list *made = jac_list_make(type, capacity);
    append_slice(made, list, part);
    return unless_raised(made);
}

jac_list *jac_list_copy(jac_list *self, JAC_RESULT) { return sliced(self, whole(self), self->length, result); }

jac_list *jrt_list_from(jac_value source, const jac_type *type) {
    if (kind_of(source) == JAC_LIST || kind_of(source) == JAC_SEQUENCE) return jac_list_copy(pointer_of(source), type);
    jac_iterator *items = jac_iterate(SPLIT(source));
    if (!items) return NULL;
    jac_list *list = jac_list_make(type, 0);
    while (jac_advance(items) && append(list, items->current)) {}
    release(items);
    return unless_raised(list);
}

void jrt_list_splice(jac_list *list, int64_t start, int64_t stop, const jac_list *items) {
    int64_t added = items ? items->length : 0, length = list->length + added - (stop - start);
    make_room(list, length);
    release_items(list, start, stop);
    move_items(list, start + added, list, stop, list->length - stop);
    move_items(list, start, items, 0, added);
    retain_items(list, start, start + added);
    list->length = length;
}

void jrt_list_swap(jac_list *list, int64_t i, int64_t j) {
    jac_value first = item_at(list, i);
    store(item_type_of(list), item_slot(list, i), item_at(list, j));
    store(item_type_of(list), item_slot(list, j), first);
}

void jac_list_reverse(jac_list *self) {
    for (int64_t i = 0, j = self->length - 1; i < j; i++, j--) jrt_list_swap(self, i, j);
}

void jac_list_clear(jac_list *self) { jrt_list_splice(self, 0, self->length, NULL); }
void jac_list_extend(jac_list *self, jac_list *items) { append_slice(self, items, whole(items)); }

jac_list *jac_list_add(jac_list *self, jac_list *other, JAC_RESULT) {
    jac_list *sum = sliced(self, whole(self), self->length + other->length, result);
    if (sum) jac_list_extend(sum, other);
    return unless_raised(sum);
}

static bool repeat(jac_list *list, int64_t times) {
    if (times <= 0) jac_list_clear(list);
    int64_t length = list->length;
    if (length == 0) return true;
    if (!jrt_affordable(times, length * (int64_t)width_of(list))) return false;
    reserve(list, length * times);
    list->length *= times;
    repeat_bytes(list->items, (size_t)length * width_of(list), (size_t)list->length * width_of(list));
    retain_items(list, length, list->length);
    return true;
}

jac_list *jac_list_mul(jac_list *self, int64_t times, JAC_RESULT) {
    jac_list *product = jac_list_copy(self, result);
    if (product) repeat(product, times);
    return unless_raised(product);
}

jac_list *jac_list_imul(jac_list *self, int64_t times, JAC_RESULT) {
    (void)result;
    return repeat(self, times) ? retain(self) : NULL;
}

void jac_list_insert(jac_list *self, int64_t index, JAC_VALUE(item)) {
    jac_value item;
    if (!convert(BOXED(item), item_type_of(self), &item)) return;
    index = clamp_index(index, self->length);
    make_room(self, self->length + 1);
    move_items(self, index + 1, self, index, self->length - index);
    self->length++;
    store(item_type_of(self), item_slot(self, index), item);
}

/* A list that serves as a queue gives up its first slot in constant time. */
static void shift_past_first(jac_list *list) {
    size_t shift = shift_of(list) + width_of(list);
    list->items += width_of(list);
    list->capacity--;
    ((size_t *)list->items)[-1] = shift;
    list->head.flags |= FLAG_SHIFTED;
}

void jrt_list_pop(jac_list *list, int64_t index, jac_value *out) {
    if (!resolve_index(&index, list->length)) {
        RAISE(IndexError, list->length ? "pop index out of range" : "pop from empty list");
        return;
    }
    *out = item_at(list, index);
    list->length--;
    if (index == 0 && width_of(list) >= sizeof(size_t)) shift_past_first(list);
    else move_items(list, index, list, index + 1, list->length - index);
}

void jac_list_delitem(jac_list *self, int64_t index) {
    jac_value item = NONE;
    if (resolve_index(&index, self->length)) jrt_list_pop(self, index, &item);
    else jrt_raise_fault(JAC_FAULT_LIST_ASSIGNMENT);
    release_value(item);
}

/* The first index of item from start up to stop, or -1 if there is none or it raised. */
static int64_t find(jac_list *list, jac_value item, int64_t start, int64_t stop) {
    if (stop > list->length) stop = list->length;
    if (item.type == &jac_type_int && item_type_of(list) == item.type) {
        while (start < stop && ints_of(list)[start] != (int64_t)item.bits) start++;
    } else if (item.type == &jac_type_str && item_type_of(list) == item.type) {
        while (start < stop && !same_text(strs_of(list)[start], pointer_of(item))) start++;
    } else {
        for (; start < stop && !jrt_same_item(item_at(list, start), item); start++) {
            if (jac_pending || start + 1 >= list->length) return -1;
        }
    }
    return start < stop ? start : -1;
}

bool jac_list_contains(jac_list *self, JAC_VALUE(item)) { return find(self, BOXED(item), 0, INT64_MAX) >= 0; }

int64_t jac_list_count(jac_list *self, JAC_VALUE(item)) {
    int64_t count = 0;
    for (int64_t at = -1; (at = find(self, BOXED(item), at + 1, INT64_MAX)) >= 0;) count++;
    return count;
}

int64_t jac_list_index(jac_list *self, JAC_VALUE(item), int64_t start, JAC_VALUE(stop)) {
    int64_t at = find(self, BOXED(item), clamp_index(start, self->length),
                      clamp_index(int_or(BOXED(stop), INT64_MAX), self->length));
    if (at < 0 && !jac_pending) RAISE(ValueError, "%R is not in list", BOXED(item));
    return at;
}

void jac_list_remove(jac_list *self, JAC_VALUE(item)) {
    int64_t at = find(self, BOXED(item), 0, INT64_MAX);
    if (at >= 0) jac_list_delitem(self, at);
    else if (!jac_pending) RAISE(ValueError, "list.remove(x): x not in list");
}

static int64_t slice_bound(jac_value bound, int64_t length, bool backward, int64_t fallback) {
    if (is_none(bound)) return fallback;
    int64_t index = (int64_t)bound.bits;
    if (backward && index < -length) return -1;
    return backward && index >= length ? length - 1 : clamp_index(index, length);
}

bool jrt_resolve_slice(jac_value low, jac_value high, jac_value step, int64_t length, slice *out) {
    out->step = int_or(step, 1);
    if (out->step == 0) {
        RAISE(ValueError, "slice step cannot be zero");
        return false;
    }
    bool backward = out->step < 0;
    out->start = slice_bound(low, length, backward, backward ? length - 1 : 0);
    out->stop = slice_bound(high, length, backward, backward ? -1 : length);
    out->count = jrt_range_count(out->start, out->stop, out->step);
    return true;
}

jac_list *jac_list_slice(jac_list *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step), JAC_RESULT) {
    slice part;
    return jrt_resolve_slice(BOXED(low), BOXED(high), BOXED(step), self->length, &part)
               ? sliced(self, part, part.count, result)
               : NULL;
}

void jac_list_setslice(jac_list *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step), jac_list *items) {
    slice part;
    if (!jrt_resolve_slice(BOXED(low), BOXED(high), BOXED(step), self->length, &part)) return;
    items = jac_list_copy(items, self->head.type);
    if (!items) return;
    if (part.step == 1) {
        jrt_list_splice(self, part.start, part.start + part.count, items);
    } else if (items->length != part.count) {
        RAISE(ValueError, "attempt to assign sequence of size %d to extended slice of size %d", items->length,
              part.count);
    } else {
        for (int64_t i = 0; i < part.count; i++) {
            overwrite(item_type_of(self), item_slot(self, part.start + i * part.step), retain_value(item_at(items, i)));
        }
    }
    release(items);
}

void jac_list_delslice(jac_list *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step)) {
    slice part;
    if (!jrt_resolve_slice(BOXED(low), BOXED(high), BOXED(step), self->length, &part) || part.count == 0) return;
    int64_t stride = part.count == 1 ? 1 : part.step < 0 ? -part.step : part.step;
    int64_t first = part.step < 0 ? part.start - (part.count - 1) * stride : part.start;
    for (int64_t i = 0; i < part.count; i++) {
        int64_t at = first + i * stride, kept = i + 1 < part.count ? stride - 1 : self->length - at - 1;
        release_items(self, at, at + 1);
        move_items(self, at - i, self, at + 1, kept);
    }
    self->length -= part.count;
}

jac_list *jac_tuple_new(jac_list *items, JAC_RESULT) { return jac_list_copy(items, result); }
bool jac_tuple_contains(jac_list *self, JAC_VALUE(item)) { return jac_list_contains(self, item_type, item_bits); }
jac_list *jac_tuple_add(jac_list *self, jac_list *other, JAC_RESULT) { return jac_list_add(self, other, result); }
jac_list *jac_tuple_mul(jac_list *self, int64_t times, JAC_RESULT) { return jac_list_mul(self, times, result); }
int64_t jac_tuple_count(jac_list *self, JAC_VALUE(item)) { return jac_list_count(self, item_type, item_bits); }

jac_list *jac_tuple_slice(jac_list *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step), JAC_RESULT) {
    return jac_list_slice(self, SPLIT(BOXED(low)), SPLIT(BOXED(high)), SPLIT(BOXED(step)), result);
}

int64_t jac_tuple_index(jac_list *self, JAC_VALUE(item)) {
    int64_t at = find(self, BOXED(item), 0, INT64_MAX);
    if (at < 0 && !jac_pending) RAISE(ValueError, "tuple.index(x): x not in tuple");
    return at;
}
