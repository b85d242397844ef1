/* Dicts and sets.
 *
 * A dict keeps its entries in order of insertion, and finds them through a linearly probed index.
 * An index slot is 0, or holds an entry's number plus 1 under the mask and bits of its hash above it.
 * A set's entries are its hash table, probed and grown as CPython's is, because programs print its order.
 */
#ifndef JAC_TABLE_H
#define JAC_TABLE_H

#include "text.h"

enum { TAG_EMPTY = 0, TAG_REMOVED = 2, KEY_OFFSET = 8, SET_RUN = 9, SET_PERTURB_SHIFT = 5 };

INLINE uint64_t tag_for(int64_t hash) { return (uint64_t)hash << 1 | 1; }
INLINE uint64_t *tag_of(const char *entry) { return (uint64_t *)entry; }
INLINE bool in_use(const char *entry) { return *tag_of(entry) & 1; }
INLINE char *entry_at(const jac_table *table, int64_t number) {
    return table->entries + (size_t)number * table->stride;
}
INLINE const jac_type *key_type_of(const jac_table *table) { return table->head.type->item; }
INLINE const jac_type *value_type_of(const jac_table *dict) { return dict->head.type->value; }

/* Borrowed. */
INLINE jac_value key_of(const jac_table *table, const char *entry) {
    return load(key_type_of(table), entry + KEY_OFFSET);
}
INLINE jac_value value_of(const jac_table *dict, const char *entry) {
    return load(value_type_of(dict), entry + dict->value_offset);
}

/* Visits the entries in use, with each one's number in entry_number. It stays within the table even if the body changes
 * it. */
#define FOR_ENTRIES(entry, table)                                                     \
    for (int64_t entry##_number = 0; entry##_number < (table)->end; entry##_number++) \
        for (char *entry = entry_at(table, entry##_number); entry && in_use(entry); entry = NULL)

/* The number of entries that there is room for. */
INLINE size_t table_capacity(const jac_table *table) {
    if (!table->entries) return 0;
    return table->index ? ((size_t)table->mask + 1) / 2 : (size_t)table->mask + 1;
}

INLINE size_t index_size(const jac_table *table) {
    return table->index ? 2 * table_capacity(table) * sizeof *table->index : 0;
}

/* Sets what follows from the type. The key_kind is JAC_INT, JAC_STR, JAC_TUPLE for a tuple of ints, or JAC_ANY. */
void jrt_shape_table(jac_table *table, const jac_type *type);
/* Frees the buffers of a table whose entries hold no references, and leaves it empty. */
void jrt_reset_table(jac_table *table);
void jrt_clear_table(jac_table *table);

/* Compares by ==. If that changes the table, it raises. */
bool jrt_entry_matches(jac_table *table, char *entry, jac_value key);

/* The items of a tuple of ints. */
INLINE const int64_t *int_items(const jac_object *tuple) { return field_slot(tuple, tuple->type->fields); }

INLINE bool same_ints(const jac_object *x, const jac_object *y) {
    const int64_t *a = int_items(x), *b = int_items(y);
    for (uint32_t i = 0; i < x->type->field_count; i++) {
        if (a[i] != b[i]) return false;
    }
    return true;
}

/* For an entry whose tag is that of the key. The kind is the table's key_kind if the key has exactly
 * the table's type of key, and otherwise JAC_ANY. Only that can run Jac code. */
INLINE bool entry_matches(jac_table *table, char *entry, enum jac_kind kind, jac_value key) {
    const void *stored = entry + KEY_OFFSET;
    const jac_str *text = pointer_of(key);
    switch (kind) {
    case JAC_INT: return *(const uint64_t *)stored == key.bits;
    case JAC_STR: return is_short(text) || same_text(*(jac_str *const *)stored, text);
    case JAC_TUPLE: return same_ints(*(jac_object *const *)stored, pointer_of(key));
    default: return jrt_entry_matches(table, entry, key);
    }
}

INLINE uint64_t spread(uint64_t tag) { return tag * 0x9e3779b97f4a7c15u; }

/* The first index slot to try, above 32 further bits of the hash. */
INLINE uint64_t locate_tag(const jac_table *dict, uint64_t tag) { return spread(tag) >> dict->shift; }

/* Programs test, read and write one key in turn, so a dict's cursor remembers the entry that was found last. */
INLINE char *probe_dict(jac_table *dict, enum jac_kind kind, jac_value key, uint64_t tag) {
    if (kind != JAC_ANY && dict->cursor < dict->end) {
        char *last = entry_at(dict, dict->cursor);
        if (*tag_of(last) == tag && entry_matches(dict, last, kind, key)) return last;
    }
    uint64_t mixed = locate_tag(dict, tag);
    uint32_t mask = dict->mask;
    for (uint32_t i = (uint32_t)(mixed >> 32), slot; (slot = dict->index[i]); i = (i + 1) & mask) {
        if ((slot ^ (uint32_t)mixed) & ~mask) continue;
        char *entry = entry_at(dict, (slot & mask) - 1);
        if ((kind == JAC_INT ? in_use(entry) : *tag_of(entry) == tag) && entry_matches(dict, entry, kind, key)) {
            dict->cursor = (slot & mask) - 1;
            return entry;
        }
        if (kind == JAC_ANY && jac_pending) break;
    }
    return NULL;
}

/* The order in which a set's entries are tried for a hash: short runs, between jumps that use its high bits. */
typedef struct set_probe {
    uint64_t perturb;
    uint32_t start, offset;
} set_probe;

INLINE set_probe start_probe(const jac_table *set, uint64_t tag) {
    uint64_t hash = (uint64_t)((int64_t)tag >> 1);
    return (set_probe){hash, (uint32_t)hash & set->mask, 0};
}

INLINE char *next_probed(const jac_table *set, set_probe *probe) {
    char *entry = entry_at(set, probe->start + probe->offset);
    if (probe->offset < SET_RUN && probe->start + SET_RUN <= set->mask) {
        probe->offset++;
    } else {
        probe->perturb >>= SET_PERTURB_SHIFT;
        probe->start = (uint32_t)(probe->start * 5 + 1 + probe->perturb) & set->mask;
        probe->offset = 0;
    }
    return entry;
}

INLINE char *probe_set(jac_table *set, enum jac_kind kind, jac_value key, uint64_t tag) {
    if (set->length == 0) return NULL;
    for (set_probe probe = start_probe(set, tag);;) {
        char *entry = next_probed(set, &probe);
        if (*tag_of(entry) == tag && entry_matches(set, entry, kind, key)) return entry;
        if (*tag_of(entry) == TAG_EMPTY || (kind == JAC_ANY && jac_pending)) return NULL;
    }
}

/* The entry of a key with a known tag, or null if it is missing or the search raised. */
char *jrt_dict_search(jac_table *dict, jac_value key, uint64_t tag);
char *jrt_set_search(jac_table *set, jac_value key, uint64_t tag);

/* These add a key that is missing, unless the search for it raised. A dict gives the entry, with a zeroed value. */
char *jrt_dict_insert(jac_table *dict, jac_value key, uint64_t tag);
void jrt_set_insert(jac_table *set, jac_value key, uint64_t tag);

INLINE char *insert_key(jac_table *table, jac_value key, uint64_t tag, bool is_dict) {
    if (is_dict) return jrt_dict_insert(table, key, tag);
    jrt_set_insert(table, key, tag);
    return NULL;
}

INLINE char *find_tagged(jac_table *table, enum jac_kind kind, jac_value key, int64_t hash, bool is_dict, bool adding) {
    char *entry = is_dict ? probe_dict(table, kind, key, tag_for(hash)) : probe_set(table, kind, key, tag_for(hash));
    return entry || !adding ? entry : insert_key(table, key, tag_for(hash), is_dict);
}

char *jrt_find_key(jac_table *table, jac_value key, bool adding);

/* The commonest keys: their searches make no call unless they fail. These are functions of their own,
 * so that choosing between them is cheap to inline even where they are not. */
#define DEFINE_SEARCH(name, kind, key_type, is_simple, hash, is_dict)                                   \
    static inline char *name(jac_table *table, uint64_t bits, bool adding) {                            \
        jac_value key = {&jac_type_##key_type, bits};                                                   \
        if (UNLIKELY(table->key_kind != kind || !(is_simple))) return jrt_find_key(table, key, adding); \
        return find_tagged(table, kind, key, hash, is_dict, adding);                                    \
    }

DEFINE_SEARCH(dict_find_int, JAC_INT, int, true, hash_int((int64_t)bits), true)
DEFINE_SEARCH(set_find_int, JAC_INT, int, true, hash_int((int64_t)bits), false)
DEFINE_SEARCH(dict_find_str, JAC_STR, str, is_short(pointer_of(key)), hash_text(pointer_of(key)), true)
DEFINE_SEARCH(set_find_str, JAC_STR, str, is_short(pointer_of(key)), hash_text(pointer_of(key)), false)

/* The entry of a key, or null. With adding, a missing key is added, and a dict gives its new entry. */
INLINE char *find_entry(jac_table *table, jac_value key, bool is_dict, bool adding) {
    if (key.type == &jac_type_int) return (is_dict ? dict_find_int : set_find_int)(table, key.bits, adding);
    if (key.type == &jac_type_str) return (is_dict ? dict_find_str : set_find_str)(table, key.bits, adding);
    return jrt_find_key(table, key, adding);
}

bool jrt_dicts_equal(jac_table *x, jac_table *y);
bool jrt_is_subset(jac_table *x, jac_table *y);
/* A set or frozenset of a type with another's items. Null if it raised. */
jac_table *jrt_set_copy(jac_table *set, const jac_type *type);

#endif
