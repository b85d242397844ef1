/* dict. */
#include "error.h"
#include "number.h"
#include "table.h"

enum { SMALLEST_INDEX = 8 };

char *jrt_dict_search(jac_table *dict, jac_value key, uint64_t tag) {
    return jac_pending ? NULL : probe_dict(dict, JAC_ANY, key, tag);
}

static void index_entry(jac_table *dict, uint64_t tag, int64_t number) {
    uint64_t mixed = locate_tag(dict, tag);
    uint32_t i = (uint32_t)(mixed >> 32);
    while (dict->index[i]) i = (i + 1) & dict->mask;
    dict->index[i] = ((uint32_t)mixed & ~dict->mask) | (uint32_t)(number + 1);
}

static void close_gaps(jac_table *dict) {
    int64_t kept = 0;
    FOR_ENTRIES (entry, dict) memmove(entry_at(dict, kept++), entry, dict->stride);
    dict->end = kept;
}

/* Drops removed entries, and leaves room for half as many again as remain. */
static void rebuild(jac_table *dict) {
    if (dict->length >= 1 << 29) jrt_out_of_memory();
    size_t slots = SMALLEST_INDEX;
    while (slots < (size_t)dict->length * 3) slots *= 2;
    if (dict->end != dict->length) close_gaps(dict);
    free_buffer(dict->index, index_size(dict));
    dict->entries = jrt_resize_buffer(dict->entries, table_capacity(dict) * dict->stride, slots / 2 * dict->stride);
    dict->index = jrt_zeroed_buffer(slots * sizeof *dict->index);
    dict->mask = (uint32_t)slots - 1;
    dict->shift = (uint8_t)(32 - bit_length(dict->mask));
    dict->filled = (uint32_t)dict->length;
    for (int64_t i = 0; i < dict->end; i++) index_entry(dict, *tag_of(entry_at(dict, i)), i);
}

char *jrt_dict_insert(jac_table *dict, jac_value key, uint64_t tag) {
    if (jac_pending || !convert(key, key_type_of(dict), &key)) return NULL;
    if (dict->filled == table_capacity(dict)) rebuild(dict);
    index_entry(dict, tag, dict->end);
    char *entry = entry_at(dict, dict->end++);
    dict->length++;
    dict->filled++;
    *tag_of(entry) = tag;
    store(key_type_of(dict), entry + KEY_OFFSET, key);
    *(uint64_t *)(entry + dict->value_offset) = *(uint64_t *)(entry + dict->stride - 8) = 0;
    return entry;
}

static char *find(jac_table *dict, jac_value key) { return find_entry(dict, key, true, false); }

/* The index goes on pointing at a removed entry, which no search matches. The value moves to the caller. */
static jac_value take_entry(jac_table *dict, char *entry) {
    *tag_of(entry) = TAG_REMOVED;
    dict->length--;
    release_value(key_of(dict, entry));
    return value_of(dict, entry);
}

void jac_dict_store(jac_table *dict, JAC_VALUE(key), JAC_VALUE(item)) {
    jac_value item;
    if (!convert(BOXED(item), value_type_of(dict), &item)) return;
    char *entry = find_entry(dict, BOXED(key), true, true);
    if (entry) overwrite(value_type_of(dict), entry + dict->value_offset, item);
    else release_value(item);
}

void jac_dict_pop(jac_table *self, JAC_VALUE(key), JAC_OUT) {
    char *entry = find(self, BOXED(key));
    if (entry) *out = take_entry(self, entry);
    else jrt_raise_missing(BOXED(key));
}

void jac_dict_delitem(jac_table *self, JAC_VALUE(key)) {
    jac_value removed = NONE;
    jac_dict_pop(self, key_type, key_bits, &removed);
    release_value(removed);
}

jac_object *jac_dict_popitem(jac_table *self, JAC_RESULT) {
    if (self->length == 0) {
        RAISE(KeyError, "popitem(): dictionary is empty");
        return NULL;
    }
    while (!in_use(entry_at(self, self->end - 1))) self->end--;
    char *last = entry_at(self, self->end - 1);
    jac_object *pair = jrt_tuple_of(result, (jac_value[]){key_of(self, last), value_of(self, last)});
    if (pair) release_value(take_entry(self, last));
    return pair;
}

void jac_dict_setdefault(jac_table *self, JAC_VALUE(key), JAC_VALUE(fallback), JAC_OUT) {
    char *entry = find(self, BOXED(key));
    if (!entry && !jac_pending) {
        jac_dict_store(self, key_type, key_bits, fallback_type, fallback_bits);
        if (!jac_pending) entry = entry_at(self, self->end - 1);
    }
    if (entry) *out = retain_value(value_of(self, entry));
}

void jac_dict_update(jac_table *self, jac_table *other) {
    FOR_ENTRIES (entry, other) {
        jac_value key = retain_value(key_of(other, entry)), value = retain_value(value_of(other, entry));
        jac_dict_store(self, SPLIT(key), SPLIT(value));
        release_value(key);
        release_value(value);
        if (jac_pending) return;
    }
}

void jac_dict_clear(jac_table *self) { jrt_clear_table(self); }

static void *duplicate(const void *buffer, size_t used, size_t size) { return memcpy(new_buffer(size), buffer, used); }

static void clone_entries(jac_table *copy, const jac_table *dict) {
    jac_object head = copy->head;
    *copy = *dict;
    copy->head = head;
    copy->index = duplicate(dict->index, index_size(dict), index_size(dict));
    copy->entries = duplicate(dict->entries, (size_t)dict->filled * dict->stride, table_capacity(dict) * dict->stride);
    FOR_ENTRIES (entry, copy) {
        retain_value(key_of(copy, entry));
        retain_value(value_of(copy, entry));
    }
}

static jac_table *merged(jac_table *into, jac_table *other) {
    if (into) jac_dict_update(into, other);
    return unless_raised(into);
}

jac_table *jac_dict_copy(jac_table *self, JAC_RESULT) {
    jac_table *copy = jac_table_make(result);
    if (self->length == 0 || !jrt_same_type(self->head.type, result)) return merged(copy, self);
    clone_entries(copy, self);
    return copy;
}

jac_table *jac_dict_or(jac_table *self, jac_table *other, JAC_RESULT) {
    return merged(jac_dict_copy(self, result), other);
}

bool jrt_dicts_equal(jac_table *x, jac_table *y) {
    if (x->length != y->length) return false;
    FOR_ENTRIES (entry, x) {
        jac_value value = retain_value(value_of(x, entry));
        char *other = jrt_dict_search(y, key_of(x, entry), *tag_of(entry));
        bool same = other && jrt_same_item(value, value_of(y, other));
        release_value(value);
        if (!same) return false;
    }
    return true;
}
