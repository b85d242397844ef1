/* What dicts and sets share. */
#include "table.h"

#include "error.h"
#include "order.h"

/* The index of a dict without entries, so that a search needs no test for it. */
static const uint32_t empty_index[1];

static uint8_t padded_width(const jac_type *type) { return (uint8_t)((slot_width(type) + 7) / 8 * 8); }

static enum jac_kind key_kind_of(const jac_type *key) {
    if (key->kind == JAC_STR || (key->kind == JAC_INT && key->storage == JAC_STORE_WORD)) return key->kind;
    if (key->kind != JAC_TUPLE || key->field_count == 0) return JAC_ANY;
    FOR_FIELDS (field, key) {
        if (field->type != &jac_type_int) return JAC_ANY;
    }
    return JAC_TUPLE;
}

void jrt_shape_table(jac_table *table, const jac_type *type) {
    table->head.type = type;
    table->value_offset = (uint8_t)(KEY_OFFSET + padded_width(type->item));
    table->stride = (uint8_t)(table->value_offset + (type->value ? padded_width(type->value) : 0));
    table->key_kind = (uint8_t)key_kind_of(type->item);
}

static void make_empty(jac_table *table) {
    table->length = table->end = 0;
    table->mask = table->filled = table->cursor = 0;
    table->shift = 32;
    table->entries = NULL;
    table->index = value_type_of(table) ? (uint32_t *)empty_index : NULL;
}

jac_table *jac_table_make(const jac_type *type) {
    jac_table *table = (jac_table *)allocate(type, sizeof *table, type->flags & JAC_CYCLIC);
    jrt_shape_table(table, type);
    make_empty(table);
    return table;
}

void jrt_reset_table(jac_table *table) {
    free_buffer(table->index, index_size(table));
    free_buffer(table->entries, table_capacity(table) * table->stride);
    make_empty(table);
}

void jrt_clear_table(jac_table *table) {
    FOR_ENTRIES (entry, table) {
        release_value(key_of(table, entry));
        if (value_type_of(table)) release_value(value_of(table, entry));
    }
    jrt_reset_table(table);
}

bool jrt_entry_matches(jac_table *table, char *entry, jac_value key) {
    jac_value stored = key_of(table, entry);
    int order = plain_order(stored, key);
    if (order != NOT_PLAIN) return order == 0;
    const char *entries = table->entries;
    uint32_t mask = table->mask;
    uint64_t tag = *tag_of(entry);
    bool same = jrt_same_item(stored, key);
    if (entries == table->entries && mask == table->mask && tag == *tag_of(entry)) return same;
    RAISE(RuntimeError, "%T changed during a comparison of its keys", box(table));
    return false;
}

static char *find_any_key(jac_table *table, jac_value key, bool adding) {
    uint64_t tag = tag_for(jrt_hash(key));
    char *entry = (table->index ? jrt_dict_search : jrt_set_search)(table, key, tag);
    return entry || !adding ? entry : insert_key(table, key, tag, table->index);
}

static char *find_str_key(jac_table *table, jac_value key, bool adding) {
    return find_tagged(table, JAC_STR, key, hash_text(pointer_of(key)), table->index, adding);
}

static char *find_tuple_key(jac_table *table, jac_value key, bool adding) {
    const int64_t *items = int_items(pointer_of(key));
    uint64_t state = TUPLE_HASH_START;
    for (uint32_t i = 0; i < key.type->field_count; i++) state = stir_tuple_hash(state, hash_int(items[i]));
    return find_tagged(table, JAC_TUPLE, key, finish_tuple_hash(state, key.type->field_count), table->index, adding);
}

char *jrt_find_key(jac_table *table, jac_value key, bool adding) {
    enum jac_kind kind = key.type == key_type_of(table) ? table->key_kind : JAC_ANY;
    return (kind == JAC_STR ? find_str_key : kind == JAC_TUPLE ? find_tuple_key : find_any_key)(table, key, adding);
}

void jac_table_load_key(jac_table *table, int64_t entry, JAC_OUT) {
    *out = retain_value(key_of(table, entry_at(table, entry)));
}
void jac_table_load_value(jac_table *dict, int64_t entry, JAC_OUT) {
    *out = retain_value(value_of(dict, entry_at(dict, entry)));
}
