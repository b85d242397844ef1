/* Moving values between slots and boxes, and from one type to another. */
#include "error.h"
#include "list.h"
#include "table.h"

jac_value jrt_load_narrow(const jac_type *type, const void *slot) {
    switch (type->storage) {
    case JAC_STORE_U8: return (jac_value){type->kind == JAC_BOOL ? type : &jac_type_int, *(const uint8_t *)slot};
    case JAC_STORE_I8: return box_int(*(const int8_t *)slot);
    case JAC_STORE_U16: return box_int(*(const uint16_t *)slot);
    case JAC_STORE_I16: return box_int(*(const int16_t *)slot);
    case JAC_STORE_U32: return box_int(*(const uint32_t *)slot);
    case JAC_STORE_I32: return box_int(*(const int32_t *)slot);
    default: return box_float(*(const float *)slot);
    }
}

void jrt_store_narrow(const jac_type *type, void *slot, jac_value x) {
    if (type->storage == JAC_STORE_F32) *(float *)slot = (float)float_of(x.bits);
    else if (slot_width(type) == 1) *(uint8_t *)slot = (uint8_t)x.bits;
    else if (slot_width(type) == 2) *(uint16_t *)slot = (uint16_t)x.bits;
    else *(uint32_t *)slot = (uint32_t)x.bits;
}

static bool is_exact(const jac_type *type) {
    switch (type->kind) {
    case JAC_ANY: return false;
    case JAC_UNION:
        for (uint32_t i = 0; i < type->other_count; i++) {
            if (!is_exact(type->others[i])) return false;
        }
        return type->storage == JAC_STORE_POINTER;
    case JAC_TUPLE:
        for (uint32_t i = 0; i < type->field_count; i++) {
            if (!is_exact(type->fields[i].type)) return false;
        }
        return true;
    case JAC_ITERATOR: return true;
    default: return (!type->item || is_exact(type->item)) && (!type->value || is_exact(type->value));
    }
}

static const jac_type *without_none(const jac_type *type) {
    if (type->kind != JAC_UNION || type->storage != JAC_STORE_POINTER || type->other_count != 2) return type;
    return type->others[type->others[0]->kind == JAC_NONE];
}

/* Whether a slot of one type can be read as a slot of the other. */
static bool reads_as(const jac_type *have, const jac_type *want) {
    if (jrt_same_type(have, want)) return true;
    if (without_none(want) != want) return reads_as(without_none(have), without_none(want));
    if (have->kind != want->kind) return false;
    if (have->kind == JAC_OBJECT) return jac_is_subclass(have, want);
    return have->item && reads_as(have->item, want->item) && (!have->value || reads_as(have->value, want->value));
}

static bool refuse(jac_value x, const jac_type *want) {
    const jac_type *have = type_of(x);
    RAISE(TypeError, "expected %s, got %s", want->name,
          have->item || have->kind == JAC_TUPLE ? have->name : jrt_class_name(have));
    return false;
}

static bool give(void *made, jac_value *out) {
    if (made) *out = box(made);
    return made != NULL;
}

static bool retype_list(jac_list *list, const jac_type *want) {
    jac_list *other = jrt_list_from(box(list), want);
    if (!other) return false;
    jac_list_clear(list);
    free_items(list);
    *list = (jac_list){{list->head.count, list->head.flags, want}, other->length, other->capacity, other->items};
    deallocate(&other->head);
    return true;
}

static void fill_entry(jac_table *table, char *entry, const jac_value *key_and_value) {
    store(key_type_of(table), entry + KEY_OFFSET, retain_value(key_and_value[0]));
    if (value_type_of(table)) store(value_type_of(table), entry + table->value_offset, retain_value(key_and_value[1]));
}

/* Rewrites the entries in their places, so that the order and any loop over them are undisturbed. */
static void rewrite_entries(jac_table *table, const jac_type *want, const jac_value *converted) {
    jac_table old = *table;
    size_t capacity = table_capacity(table);
    jrt_shape_table(table, want);
    table->entries = jrt_zeroed_buffer(capacity * table->stride);
    for (int64_t i = 0; i < old.end; i++) {
        char *from = entry_at(&old, i), *to = entry_at(table, i);
        *tag_of(to) = *tag_of(from);
        if (!in_use(from)) continue;
        fill_entry(table, to, converted);
        converted += want->value ? 2 : 1;
        release_value(key_of(&old, from));
        if (want->value) release_value(value_of(&old, from));
    }
    free_buffer(old.entries, capacity * old.stride);
}

static bool retype_table(jac_table *table, const jac_type *want) {
    jac_list *converted = jac_list_make(&jac_type_list, 0);
    jac_value part;
    FOR_ENTRIES (entry, table) {
        if (!jac_pending && convert(key_of(table, entry), want->item, &part)) push(converted, part);
        if (!jac_pending && want->value && convert(value_of(table, entry), want->value, &part)) push(converted, part);
    }
    if (!jac_pending) rewrite_entries(table, want, (jac_value *)converted->items);
    release(converted);
    return !jac_pending;
}

static bool convert_container(jac_value x, const jac_type *want, jac_value *out) {
    const jac_type *have = type_of(x);
    if (have != want && is_exact(want) && !reads_as(have, want)) {
        if (want->kind == JAC_SEQUENCE) return give(jrt_list_from(x, want), out);
        if (want->kind == JAC_FROZENSET) return give(jrt_set_copy(pointer_of(x), want), out);
        if (is_exact(have)) return refuse(x, want);
        if (!(want->kind == JAC_LIST ? retype_list(pointer_of(x), want) : retype_table(pointer_of(x), want)))
            return false;
    }
    return give(retain(pointer_of(x)), out);
}

static bool convert_tuple(jac_value x, const jac_type *want, jac_value *out) {
    if (jrt_same_type(type_of(x), want)) return give(retain(pointer_of(x)), out);
    jac_object *tuple = new_object(want);
    for (uint32_t i = 0; i < want->field_count && !jac_pending; i++) {
        jac_value item = item_of(x, i);
        jac_cast(SPLIT(item), want->fields[i].type, field_slot(tuple, &want->fields[i]));
    }
    return give(unless_raised(tuple), out);
}

static bool convert_function(jac_closure *function, const jac_type *want, jac_value *out) {
    const jac_type *signature = function->head.type->base;
    bool fits = !want->adapt || (signature && jrt_same_type(signature, want));
    return give(fits ? retain(function) : want->adapt(function), out);
}

/* Whether x is of want's class, leaving its items aside. */
static bool has_shape(jac_value x, const jac_type *want) {
    switch (want->kind) {
    case JAC_TUPLE: return is_tuple(x) && item_count(x) == want->field_count;
    case JAC_SEQUENCE: return is_tuple(x);
    case JAC_OBJECT:
    case JAC_ENUM: return kind_of(x) == want->kind && jac_is_subclass(type_of(x), want);
    default: return kind_of(x) == want->kind;
    }
}

/* How well a value suits a member of a union, best first. */
enum suitability { SAME_TYPE, SAME_CLASS, WIDENS, WIDENS_TO_FLOAT, UNSUITED };

static enum suitability suitability(jac_value x, const jac_type *member) {
    if (jrt_same_type(type_of(x), member)) return SAME_TYPE;
    if (has_shape(x, member)) return SAME_CLASS;
    if (member->kind == JAC_FLOAT) return is_number(underlying(x)) ? WIDENS_TO_FLOAT : UNSUITED;
    if (member->kind == JAC_INT || member->kind == JAC_U64) return is_integer(underlying(x)) ? WIDENS : UNSUITED;
    return has_shape(underlying(x), member) ? WIDENS : UNSUITED;
}

/* A container can still fail on its items, and then the next member gets its turn. */
static bool convert_to_union(jac_value x, const jac_type *want, jac_value *out) {
    for (enum suitability wanted = SAME_TYPE; wanted < UNSUITED; wanted++) {
        for (uint32_t i = 0; i < want->other_count; i++) {
            if (suitability(x, want->others[i]) != wanted) continue;
            if (jrt_convert(x, want->others[i], out)) return true;
            if (!jrt_catch(&jac_type_TypeError)) return false;
        }
    }
    return refuse(x, want);
}

static bool convert_number(jac_value x, const jac_type *want, jac_value *out) {
    jac_value number = underlying(x);
    if (want->kind == JAC_FLOAT ? !is_number(number) : !is_integer(number)) return refuse(x, want);
    if (want->kind == JAC_FLOAT) *out = box_float(number_as_float(number));
    else *out = (jac_value){want->kind == JAC_U64 ? want : &jac_type_int, number.bits};
    return true;
}

bool jrt_convert(jac_value x, const jac_type *want, jac_value *out) {
    if (want->kind == JAC_UNION) return convert_to_union(x, want, out);
    if (want->kind >= JAC_INT && want->kind <= JAC_FLOAT) return convert_number(x, want, out);
    if (want->kind == JAC_STR) x = underlying(x);
    if (want->kind != JAC_ANY && !has_shape(x, want)) return refuse(x, want);
    if (want->kind == JAC_TUPLE) return convert_tuple(x, want, out);
    if (want->kind == JAC_FUNCTION) return convert_function(pointer_of(x), want, out);
    if (want->kind == JAC_SEQUENCE && kind_of(x) == JAC_TUPLE) return give(jrt_list_from(x, want), out);
    if (want->kind >= JAC_LIST && want->kind <= JAC_FROZENSET) return convert_container(x, want, out);
    *out = retain_value(x);
    return true;
}

void jac_cast(JAC_VALUE(x), const jac_type *want, void *slot) {
    jac_value converted;
    if (jrt_convert(BOXED(x), want, &converted)) store(want, slot, converted);
}

jac_object *jrt_tuple_of(const jac_type *type, const jac_value *items) {
    jac_object *tuple = new_object(type);
    for (uint32_t i = 0; i < type->field_count && !jac_pending; i++) {
        jac_cast(SPLIT(items[i]), type->fields[i].type, field_slot(tuple, &type->fields[i]));
    }
    return unless_raised(tuple);
}
