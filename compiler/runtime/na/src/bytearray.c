/* bytearray, which wraps a list[u8]. Indexing is in hot.c. */
#include "error.h"
#include "list.h"
#include "text.h"

static const jac_type byte_list = {
    .kind = JAC_LIST, .storage = JAC_STORE_POINTER, .name = "list[u8]", .item = &jac_type_u8};

/* Takes over a list, which is null after an error. */
static jac_bytearray *wrap(jac_list *bytes) {
    if (!bytes) return NULL;
    jac_bytearray *array = (jac_bytearray *)new_object(&jac_type_bytearray);
    array->bytes = bytes;
    return array;
}

/* Takes over a bytes, which is null after an error. */
static jac_bytearray *thawed(jac_str *bytes) {
    if (!bytes) return NULL;
    jac_list *list = jac_list_make(&byte_list, bytes->size);
    list->length = bytes->size;
    if (bytes->size > 0) memcpy(list->items, bytes->data, (size_t)bytes->size);
    release(bytes);
    return wrap(list);
}

static jac_str *frozen(const jac_bytearray *array) { return jac_bytes_from(array->bytes->items, array->bytes->length); }

jac_bytearray *jac_bytearray_new(int64_t size) { return thawed(jac_bytes_new(size)); }
jac_bytearray *jac_bytearray_new_encode(jac_str *text, jac_str *encoding, jac_str *errors) {
    return thawed(jac_str_encode(text, encoding, errors));
}

void jac_bytearray_extend(jac_bytearray *self, jac_list *items) {
    for (int64_t i = 0; i < items->length; i++) {
        if (!jrt_is_byte(ints_of(items)[i])) return;
    }
    jac_list_extend(self->bytes, items);
}

static jac_bytearray *extended(jac_bytearray *owned, jac_list *items) {
    jac_bytearray_extend(owned, items);
    return unless_raised(owned);
}

jac_bytearray *jac_bytearray_new_items(jac_list *items) { return extended(jac_bytearray_new(0), items); }
jac_bytearray *jac_bytearray_copy(jac_bytearray *self) { return wrap(jac_list_copy(self->bytes, &byte_list)); }
jac_bytearray *jac_bytearray_add(jac_bytearray *self, jac_list *other) {
    return extended(jac_bytearray_copy(self), other);
}
jac_bytearray *jac_bytearray_iadd(jac_bytearray *self, jac_list *other) { return extended(retain(self), other); }
jac_bytearray *jac_bytearray_mul(jac_bytearray *self, int64_t times) {
    return wrap(jac_list_mul(self->bytes, times, &byte_list));
}
jac_iterator *jac_bytearray_iter(jac_bytearray *self) { return jac_iterate(&byte_list, (uintptr_t)self->bytes); }
bool jac_bytearray_contains(jac_bytearray *self, int64_t item) { return jac_bytearray_count(self, item) > 0; }
void jac_bytearray_append(jac_bytearray *self, int64_t item) { jac_bytearray_insert(self, INT64_MAX, item); }
void jac_bytearray_clear(jac_bytearray *self) { jac_list_clear(self->bytes); }
void jac_bytearray_reverse(jac_bytearray *self) { jac_list_reverse(self->bytes); }

jac_bytearray *jac_bytearray_slice(jac_bytearray *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step)) {
    return wrap(jac_list_slice(self->bytes, SPLIT(BOXED(low)), SPLIT(BOXED(high)), SPLIT(BOXED(step)), &byte_list));
}

void jac_bytearray_insert(jac_bytearray *self, int64_t index, int64_t item) {
    if (jrt_is_byte(item)) jac_list_insert(self->bytes, index, &jac_type_int, (uint64_t)item);
}

int64_t jac_bytearray_pop(jac_bytearray *self, int64_t index) {
    jac_value item = NONE;
    if (self->bytes->length == 0) RAISE(IndexError, "pop from empty bytearray");
    else jrt_list_pop(self->bytes, index, &item);
    return (int64_t)item.bits;
}

int64_t jac_bytearray_count(jac_bytearray *self, int64_t item) {
    int64_t count = 0, length = jrt_is_byte(item) ? self->bytes->length : 0;
    for (int64_t i = 0; i < length; i++) count += self->bytes->items[i] == (char)item;
    return count;
}

jac_str *jac_bytearray_decode(jac_bytearray *self, jac_str *encoding, jac_str *errors) {
    jac_str *bytes = frozen(self), *text = jac_bytes_decode(bytes, encoding, errors);
    release(bytes);
    return text;
}

jac_str *jac_bytearray_hex(jac_bytearray *self, jac_str *sep, int64_t bytes_per_sep) {
    jac_str *bytes = frozen(self), *text = jac_bytes_hex(bytes, sep, bytes_per_sep);
    release(bytes);
    return text;
}

static jac_str *spelling(const jac_bytearray *array) {
    writer out = {0};
    jac_str *bytes = frozen(array);
    jrt_write_format(&out, "bytearray(%R)", box(bytes));
    release(bytes);
    return finish_str(&out);
}

static jac_value compare(enum jac_comparison comparison, const jac_bytearray *array, jac_value other) {
    jac_value x = box(frozen(array)),
              y = type_of(other) == &jac_type_bytearray ? box(frozen(pointer_of(other))) : retain_value(other);
    bool answer = jrt_compare(comparison, x, y);
    release_value(x);
    release_value(y);
    return box_bool(answer);
}

static jac_value item(jac_bytearray *array, jac_value index) {
    return convert(index, &jac_type_int, &index) ? box_int(jac_bytearray_getitem(array, (int64_t)index.bits)) : NONE;
}

DEFINE_ENTRY(jac_bytearray, repr, 0, box(spelling(self)))
DEFINE_ENTRY(jac_bytearray, len, 0, box_int(self->bytes->length))
DEFINE_ENTRY(jac_bytearray, iter, 0, box(jac_bytearray_iter(self)))
DEFINE_ENTRY(jac_bytearray, getitem, 1, item(self, args[0]))
DEFINE_ENTRY(jac_bytearray, eq, 1, compare(JAC_EQ, self, args[0]))
DEFINE_ENTRY(jac_bytearray, lt, 1, compare(JAC_LT, self, args[0]))
DEFINE_ENTRY(jac_bytearray, le, 1, compare(JAC_LE, self, args[0]))
DEFINE_ENTRY(jac_bytearray, gt, 1, compare(JAC_GT, self, args[0]))
DEFINE_ENTRY(jac_bytearray, ge, 1, compare(JAC_GE, self, args[0]))

static const jac_method methods[] = {SPECIAL(repr), SPECIAL(len), SPECIAL(iter), SPECIAL(getitem), SPECIAL(eq),
                                     SPECIAL(lt),   SPECIAL(le),  SPECIAL(gt),   SPECIAL(ge)};
static const jac_field fields[] = {{.type = &byte_list, .offset = offsetof(jac_bytearray, bytes)}};

const jac_type jac_type_bytearray = {.kind = JAC_OBJECT,
                                     .storage = JAC_STORE_POINTER,
                                     .size = sizeof(jac_bytearray),
                                     .name = "bytearray",
                                     .fields = fields,
                                     .field_count = COUNT(fields),
                                     .methods = methods,
                                     .method_count = COUNT(methods)};
