/* len, in, indexing and slicing of a value whose type is known only at run time. */
#include "error.h"
#include "list.h"
#include "table.h"

static bool is_sequence(jac_value x) { return kind_of(x) == JAC_LIST || is_tuple(x); }

int64_t jac_any_len(JAC_VALUE(x)) {
    jac_value x = underlying(BOXED(x)), length;
    if (is_text(x)) return ((jac_str *)pointer_of(x))->length;
    if (is_sequence(x)) return item_count(x);
    if (is_set(x) || kind_of(x) == JAC_DICT) return ((jac_table *)pointer_of(x))->length;
    if (kind_of(x) == JAC_RANGE) return jac_range_len(pointer_of(x));
    jac_entry *method = method_of(x, "__len__");
    if (!method) RAISE(TypeError, "object of type '%T' has no len()", x);
    if (!method || !jrt_invoke_for(&jac_type_int, method, x, NULL, &length)) return 0;
    if ((int64_t)length.bits < 0) RAISE(ValueError, "__len__() should return >= 0");
    return (int64_t)length.bits;
}

static bool text_contains(jac_str *text, jac_value item) {
    if (kind_of(item) == text->head.type->kind) return jac_str_contains(text, pointer_of(item));
    if (is_bytes(text) && is_integer(item)) return jac_bytes_contains_int(text, (int64_t)item.bits);
    RAISE(TypeError,
          is_bytes(text) ? "a bytes-like object is required, not '%T'"
                         : "'in <string>' requires string as left operand, not %T",
          item);
    return false;
}

static bool iteration_contains(jac_value x, jac_value item) {
    if (x.type->kind < JAC_CLASS) RAISE(TypeError, "argument of type '%T' is not iterable", x);
    jac_iterator *items = jac_pending ? NULL : jac_iterate(SPLIT(x));
    bool found = false;
    while (!found && !jac_pending && jac_advance(items)) found = jrt_same_item(items->current, item);
    release(items);
    return found;
}

bool jac_any_contains(JAC_VALUE(x), JAC_VALUE(item)) {
    jac_value x = underlying(BOXED(x)), item = BOXED(item), answer;
    if (is_text(x)) return text_contains(pointer_of(x), underlying(item));
    if (kind_of(x) == JAC_LIST || kind_of(x) == JAC_SEQUENCE) return jac_list_contains(pointer_of(x), SPLIT(item));
    if (kind_of(x) == JAC_DICT) return jac_dict_contains(pointer_of(x), SPLIT(item));
    if (is_set(x)) return jac_set_contains(pointer_of(x), SPLIT(item));
    if (kind_of(x) == JAC_RANGE && is_integer(item)) return jac_range_contains(pointer_of(x), (int64_t)item.bits);
    jac_entry *method = method_of(x, "__contains__");
    if (!method) return iteration_contains(x, item);
    if (!jrt_invoke(method, x, &item, 1, &answer)) return false;
    bool found = jac_truth(SPLIT(answer));
    release_value(answer);
    return found;
}

/* Checks an index into a sequence or a text, and applies it if it is negative. */
static bool find_index(jac_value x, jac_value key, enum jac_fault out_of_range, int64_t *index) {
    key = underlying(key);
    *index = (int64_t)key.bits;
    if (!is_integer(key) && kind_of(x) == JAC_STR) RAISE(TypeError, "string indices must be integers, not '%T'", key);
    else if (!is_integer(key))
        RAISE(TypeError, "%s indices must be integers or slices, not %T",
              kind_of(x) == JAC_BYTES ? "byte" : jrt_class_name(x.type), key);
    else if (out_of_range && !resolve_index(index, jac_any_len(SPLIT(x)))) jrt_raise_fault(out_of_range);
    return !jac_pending;
}

void jac_any_item(JAC_VALUE(x), JAC_VALUE(key), JAC_OUT) {
    jac_value x = underlying(BOXED(x)), key = BOXED(key);
    int64_t index;
    jac_entry *method;
    if (is_sequence(x)) {
        if (find_index(x, key, is_tuple(x) ? JAC_FAULT_TUPLE_INDEX : JAC_FAULT_LIST_INDEX, &index))
            *out = retain_value(item_of(x, index));
    } else if (kind_of(x) == JAC_DICT) {
        void *slot = jac_dict_at(pointer_of(x), SPLIT(key));
        if (slot) *out = retain_value(load(value_type_of(pointer_of(x)), slot));
    } else if (kind_of(x) == JAC_STR) {
        if (find_index(x, key, JAC_FAULT_STR_INDEX, &index)) *out = box(jac_str_at(pointer_of(x), index));
    } else if (kind_of(x) == JAC_BYTES) {
        if (find_index(x, key, JAC_FAULT_BYTES_INDEX, &index))
            *out = box_int((uint8_t)((jac_str *)pointer_of(x))->data[index]);
    } else if (kind_of(x) == JAC_RANGE) {
        if (find_index(x, key, JAC_FAULT_NONE, &index)) *out = box_int(jac_range_getitem(pointer_of(x), index));
    } else if ((method = method_of(x, "__getitem__"))) {
        jrt_invoke(method, x, &key, 1, out);
    } else {
        RAISE(TypeError, "'%T' object is not subscriptable", x);
    }
}

/* Calls a method for its effect. */
static void perform(jac_value x, const char *name, const jac_value *args, int64_t count, const char *complaint) {
    jac_value result;
    jac_entry *method = method_of(x, name);
    if (!method) RAISE(TypeError, complaint, x);
    else if (jrt_invoke(method, x, args, count, &result)) release_value(result);
}

void jac_any_set_item(JAC_VALUE(x), JAC_VALUE(key), JAC_VALUE(item)) {
    jac_value x = BOXED(x), item;
    jac_list *list = pointer_of(x);
    int64_t index;
    if (kind_of(x) == JAC_DICT) {
        jac_dict_store(pointer_of(x), key_type, key_bits, item_type, item_bits);
    } else if (kind_of(x) != JAC_LIST) {
        perform(x, "__setitem__", (jac_value[]){BOXED(key), BOXED(item)}, 2,
                "'%T' object does not support item assignment");
    } else if (find_index(x, BOXED(key), JAC_FAULT_LIST_ASSIGNMENT, &index) &&
               convert(BOXED(item), item_type_of(list), &item)) {
        overwrite(item_type_of(list), item_slot(list, index), item);
    }
}

void jac_any_delete(JAC_VALUE(x), JAC_VALUE(key)) {
    jac_value x = BOXED(x), key = BOXED(key);
    int64_t index;
    if (kind_of(x) == JAC_DICT) jac_dict_delitem(pointer_of(x), SPLIT(key));
    else if (kind_of(x) != JAC_LIST) perform(x, "__delitem__", &key, 1, "'%T' object doesn't support item deletion");
    else if (find_index(x, key, JAC_FAULT_NONE, &index)) jac_list_delitem(pointer_of(x), index);
}

const jac_type *jrt_open_type(jac_value x) {
    if (is_set(x)) return kind_of(x) == JAC_SET ? &jac_type_set : &jac_type_frozenset;
    return is_tuple(x) ? &jac_type_tuple : kind_of(x) == JAC_DICT ? &jac_type_dict : &jac_type_list;
}

jac_list *jrt_as_list(jac_value x) {
    return kind_of(x) == JAC_LIST || kind_of(x) == JAC_SEQUENCE ? retain(pointer_of(x))
                                                                : jrt_list_from(x, &jac_type_list);
}

void jac_any_slice(JAC_VALUE(x), JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step), JAC_OUT) {
    jac_value x = underlying(BOXED(x));
    void *part = NULL;
    if (is_text(x)) {
        part = jac_str_slice(pointer_of(x), SPLIT(BOXED(low)), SPLIT(BOXED(high)), SPLIT(BOXED(step)));
    } else if (kind_of(x) == JAC_RANGE) {
        part = jac_range_slice(pointer_of(x), SPLIT(BOXED(low)), SPLIT(BOXED(high)), SPLIT(BOXED(step)));
    } else if (is_sequence(x)) {
        jac_list *items = jrt_as_list(x);
        part = jac_list_slice(items, SPLIT(BOXED(low)), SPLIT(BOXED(high)), SPLIT(BOXED(step)), jrt_open_type(x));
        release(items);
    } else {
        RAISE(TypeError, "'%T' object is not subscriptable", x);
    }
    if (part) *out = box(part);
}
