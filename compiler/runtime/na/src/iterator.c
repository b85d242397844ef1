/* Iterators. A step gives the next item, owned, or returns false at the end or if it raised. */
#include "error.h"
#include "list.h"
#include "table.h"

static bool step_sequence(jac_iterator *self, jac_value *out) {
    if (self->position >= item_count(self->source)) return false;
    *out = retain_value(item_of(self->source, self->position++));
    return true;
}

static bool step_text(jac_iterator *self, jac_value *out) {
    jac_str *text = pointer_of(self->source);
    if (self->position == text->size) return false;
    char first = text->data[self->position];
    *out = is_bytes(text) ? box_int((uint8_t)first) : box(jac_str_step(text, self->position));
    self->position += is_bytes(text) ? 1 : encoded_size(first);
    return true;
}

static bool step_table(jac_iterator *self, jac_value *out) {
    jac_table *table = pointer_of(self->source);
    if (table->length != self->expected_length) {
        jrt_raise_fault(is_set(self->source) ? JAC_FAULT_SET_CHANGED : JAC_FAULT_DICT_CHANGED);
        return false;
    }
    int64_t entry = jac_table_next(table, self->position);
    if (entry >= 0) jac_table_load_key(table, entry, out);
    self->position = entry + 1;
    return entry >= 0;
}

static bool step_range(jac_iterator *self, jac_value *out) {
    const jac_range *range = pointer_of(self->source);
    if (self->position == self->expected_length) return false;
    *out = box_int((int64_t)((uint64_t)range->start + (uint64_t)self->position++ * (uint64_t)range->step));
    return true;
}

static bool step_members(jac_iterator *self, jac_value *out) {
    const jac_type *class = pointer_of(self->source);
    if (self->position == class->member_count) return false;
    *out = (jac_value){class, (uint64_t)self->position++};
    return true;
}

static bool step_closure(jac_iterator *self, jac_value *out) {
    jac_value wrapped;
    if (!jrt_invoke(((jac_closure *)pointer_of(self->source))->entry, self->source, NULL, 0, &wrapped) ||
        is_none(wrapped))
        return false;
    *out = retain_value(item_of(wrapped, 0));
    release_value(wrapped);
    return true;
}

static bool step_by_next(jac_iterator *self, jac_value *out) {
    if (jrt_invoke(method_of(self->source, "__next__"), self->source, NULL, 0, out)) return true;
    jrt_catch(&jac_type_StopIteration);
    return false;
}

static bool step_by_index(jac_iterator *self, jac_value *out) {
    jac_any_item(SPLIT(self->source), &jac_type_int, (uint64_t)self->position++, out);
    if (!jac_pending) return true;
    jrt_catch(&jac_type_IndexError);
    return false;
}

jac_iterator *jrt_iterator(jac_value source, bool (*step)(jac_iterator *self, jac_value *out)) {
    jac_iterator *iterator = (jac_iterator *)new_object(&jac_type_Iterator);
    iterator->source = retain_value(source);
    iterator->current = NONE;
    iterator->step = step;
    return iterator;
}

static jac_iterator *counted_iterator(jac_value source, bool (*step)(jac_iterator *self, jac_value *out),
                                      int64_t length) {
    jac_iterator *iterator = jrt_iterator(source, step);
    iterator->expected_length = length;
    return iterator;
}

static jac_iterator *iterate_object(jac_value source) {
    jac_value made;
    jac_entry *method = method_of(source, "__iter__");
    if (!method) {
        if (method_of(source, "__getitem__")) return jrt_iterator(source, step_by_index);
        RAISE(TypeError, "'%T' object is not iterable", source);
        return NULL;
    }
    if (!jrt_invoke(method, source, NULL, 0, &made)) return NULL;
    if (kind_of(made) == JAC_ITERATOR) return pointer_of(made);
    jac_iterator *iterator = method_of(made, "__next__") ? jrt_iterator(made, step_by_next) : NULL;
    if (!iterator) RAISE(TypeError, "iter() returned non-iterator of type '%T'", made);
    release_value(made);
    return iterator;
}

jac_iterator *jac_iterate(JAC_VALUE(source)) {
    jac_value source = underlying(BOXED(source));
    const jac_range *range = pointer_of(source);
    switch (kind_of(source)) {
    case JAC_ITERATOR: return retain(pointer_of(source));
    case JAC_LIST:
    case JAC_SEQUENCE:
    case JAC_TUPLE: return jrt_iterator(source, step_sequence);
    case JAC_STR:
    case JAC_BYTES: return jrt_iterator(source, step_text);
    case JAC_DICT:
    case JAC_SET:
    case JAC_FROZENSET: return counted_iterator(source, step_table, ((jac_table *)pointer_of(source))->length);
    case JAC_RANGE:
        return counted_iterator(source, step_range, jrt_range_count(range->start, range->stop, range->step));
    default: break;
    }
    bool is_enum = kind_of(source) == JAC_CLASS && ((const jac_type *)pointer_of(source))->kind == JAC_ENUM;
    return is_enum ? jrt_iterator(source, step_members) : iterate_object(source);
}

jac_iterator *jac_iterator_from(jac_closure *step) { return jrt_iterator(box(step), step_closure); }

bool jac_advance(jac_iterator *items) {
    jac_value item;
    if (items->step && items->step(items, &item)) {
        overwrite(&jac_type_any, &items->current, item);
        return true;
    }
    if (!jac_pending) items->step = NULL;
    return false;
}

void jac_current(jac_iterator *items, JAC_OUT) { *out = retain_value(items->current); }
