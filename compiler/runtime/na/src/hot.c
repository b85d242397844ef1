/* The functions that are inlined into optimised programs, where a constant descriptor selects one
 * branch of each. This file defines no variables, because every program gets a private copy of it. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "table.h"
#include "unicode.h"

jac_object *jac_allocate(const jac_type *type) { return allocate(type, type->size, type->flags & JAC_CYCLIC); }
jac_object *jac_new(const jac_type *type) { return new_object(type); }

/* The address of a built-in descriptor is known where its contents are not. */
INLINE bool may_be_reference(const jac_type *type) {
    return type != &jac_type_int && type != &jac_type_float && type != &jac_type_bool && type != &jac_type_None;
}

void jac_value_retain(JAC_VALUE(x)) {
    if (x_type && may_be_reference(x_type)) retain_value(BOXED(x));
}

void jac_value_release(JAC_VALUE(x)) {
    if (may_be_reference(x_type)) release_value(BOXED(x));
}

bool jac_str_equal(jac_str *x, jac_str *y) { return same_text(x, y); }
int64_t jac_str_len(jac_str *self) { return self->length; }
int64_t jac_bytes_len(jac_str *self) { return self->length; }

INLINE jac_str *character_at(jac_str *text, const char *at) {
    return LIKELY((uint8_t)*at < ASCII_COUNT) ? ascii_str((uint8_t)*at) : jrt_part(text, at, at + encoded_size(*at));
}

jac_str *jac_str_step(jac_str *text, int64_t offset) { return character_at(text, text->data + offset); }

jac_str *jac_str_at(jac_str *text, int64_t index) {
    return LIKELY(is_narrow(text)) ? ascii_str((uint8_t)text->data[index])
                                   : character_at(text, jrt_locate_wide(text, index));
}

/* Appends an ASCII character or a byte in place, if it can. */
INLINE bool appended(jac_str *owned, char byte) {
    int64_t size = owned->size, room = (owned->head.flags & FLAG_GRAINS) * GRAIN;
    if (UNLIKELY((int64_t)STR_HEADER + size + 1 >= room || owned->head.count != 1)) return false;
    owned->data[size] = byte;
    owned->data[size + 1] = '\0';
    owned->size = size + 1;
    owned->length++;
    owned->hash = 0;
    return true;
}

jac_str *jac_str_append(jac_str *owned, jac_str *tail) {
    if (tail->size == 1 && appended(owned, tail->data[0])) return owned;
    if (owned->size > 0) return jrt_append_slowly(owned, tail);
    retain(tail);
    release(owned);
    return tail;
}

/* A text that starts with a character is being built up, so it gets room at once. */
jac_str *jac_str_append_code(jac_str *owned, int64_t code) {
    if (UNLIKELY(code >= ASCII_COUNT)) return jrt_append_code_slowly(owned, (uint32_t)code);
    if (appended(owned, (char)code)) return owned;
    if (owned->size > 0) return jrt_append_code_slowly(owned, (uint32_t)code);
    release(owned);
    jac_str *text = new_text(&jac_type_str, 1, 1, FIRST_SPARE);
    text->data[0] = (char)code;
    return text;
}

jac_str *jac_text(JAC_VALUE(x)) {
    if (x_type == &jac_type_str) return retain(pointer_of(BOXED(x)));
    return x_type == &jac_type_int ? jrt_int_text((int64_t)x_bits) : jrt_text(BOXED(x));
}

int64_t jac_ord(jac_str *text) {
    const char *at = text->data;
    if (LIKELY(text->size == 1)) return (uint8_t)*at;
    if (text->length == 1) return read_code(&at);
    RAISE(TypeError, "ord() expected a character, but string of length %d found", text->length);
    return 0;
}

jac_str *jac_chr(int64_t code) {
    if (LIKELY((uint64_t)code < ASCII_COUNT)) return ascii_str((uint32_t)code);
    if ((uint64_t)code <= LAST_CODE_POINT) return jrt_character((uint32_t)code);
    RAISE(ValueError, "chr() arg not in range(0x110000)");
    return NULL;
}

/* Programs mostly ask these about one character. */
INLINE bool is_all(const jac_str *text, unsigned classes) {
    if (UNLIKELY(text->size != 1 || is_bytes(text))) return jrt_is_all(text, classes);
    return jrt_ascii_classes[(uint8_t)text->data[0]] & classes;
}

INLINE bool is_in_case(const jac_str *text, unsigned wanted) {
    return text->size == 1 ? is_all(text, wanted) : jrt_is_cased_as(text, wanted, wanted);
}

bool jac_str_isalnum(jac_str *self) { return is_all(self, ALPHABETIC | DECIMAL | DIGIT | NUMERIC); }
bool jac_str_isalpha(jac_str *self) { return is_all(self, ALPHABETIC); }
bool jac_str_isdigit(jac_str *self) { return is_all(self, DIGIT); }
bool jac_str_isspace(jac_str *self) { return is_all(self, SPACE); }
bool jac_str_islower(jac_str *self) { return is_in_case(self, LOWER_CASE); }
bool jac_str_isupper(jac_str *self) { return is_in_case(self, UPPER_CASE); }

jac_list *jac_list_make(const jac_type *type, int64_t capacity) {
    jac_list *list = (jac_list *)allocate(type, sizeof *list, type->flags & JAC_CYCLIC);
    list->length = 0;
    list->capacity = capacity > 0 ? capacity : 0;
    list->items = capacity > 0 ? new_buffer(buffer_size(type, capacity)) : NULL;
    return list;
}

int64_t jac_list_len(jac_list *self) { return self->length; }
int64_t jac_tuple_len(jac_list *self) { return self->length; }
void jac_list_append(jac_list *self, JAC_VALUE(item)) { append(self, BOXED(item)); }
void jac_list_load(jac_list *list, int64_t index, JAC_OUT) { *out = retain_value(item_at(list, index)); }

void jac_list_pop(jac_list *self, int64_t index, JAC_OUT) {
    if (LIKELY(index == -1 && self->length > 0)) *out = item_at(self, --self->length);
    else jrt_list_pop(self, index, out);
}

INLINE uint8_t *byte_at(const jac_bytearray *array, int64_t index) {
    if (LIKELY(resolve_index(&index, array->bytes->length))) return (uint8_t *)array->bytes->items + index;
    RAISE(IndexError, "bytearray index out of range");
    return NULL;
}

int64_t jac_bytearray_len(jac_bytearray *self) { return self->bytes->length; }

int64_t jac_bytearray_getitem(jac_bytearray *self, int64_t index) {
    uint8_t *byte = byte_at(self, index);
    return byte ? *byte : 0;
}

void jac_bytearray_setitem(jac_bytearray *self, int64_t index, int64_t item) {
    uint8_t *byte = (uint64_t)item <= UINT8_MAX || jrt_is_byte(item) ? byte_at(self, index) : NULL;
    if (byte) *byte = (uint8_t)item;
}

int64_t jac_dict_len(jac_table *self) { return self->length; }
int64_t jac_set_len(jac_table *self) { return self->length; }
int64_t jac_frozenset_len(jac_table *self) { return self->length; }

int64_t jac_table_next(jac_table *table, int64_t from) {
    for (; from < table->end; from++) {
        if (in_use(entry_at(table, from))) return from;
    }
    return -1;
}

void jac_set_add(jac_table *self, JAC_VALUE(item)) { find_entry(self, BOXED(item), false, true); }

/* In line, several searches for one key share its hash. */
#ifdef __clang__
#define SEARCH __attribute__((always_inline))
#else
#define SEARCH
#endif

SEARCH bool jac_set_contains(jac_table *self, JAC_VALUE(item)) { return find_entry(self, BOXED(item), false, false); }
SEARCH bool jac_dict_contains(jac_table *self, JAC_VALUE(key)) { return find_entry(self, BOXED(key), true, false); }

void *jac_dict_find(jac_table *dict, JAC_VALUE(key)) {
    char *entry = find_entry(dict, BOXED(key), true, false);
    return entry ? entry + dict->value_offset : NULL;
}

SEARCH void *jac_dict_at(jac_table *dict, JAC_VALUE(key)) {
    char *entry = find_entry(dict, BOXED(key), true, false);
    if (LIKELY(entry)) return entry + dict->value_offset;
    jrt_raise_missing(BOXED(key));
    return NULL;
}

SEARCH void *jac_dict_slot(jac_table *dict, JAC_VALUE(key)) {
    char *entry = find_entry(dict, BOXED(key), true, true);
    return entry ? entry + dict->value_offset : NULL;
}

SEARCH void jac_dict_get_or(jac_table *self, JAC_VALUE(key), JAC_VALUE(fallback), JAC_OUT) {
    char *entry = find_entry(self, BOXED(key), true, false);
    if (entry || !jac_pending) *out = retain_value(entry ? value_of(self, entry) : BOXED(fallback));
}

SEARCH void jac_dict_get(jac_table *self, JAC_VALUE(key), JAC_OUT) {
    jac_dict_get_or(self, key_type, key_bits, &jac_type_None, 0, out);
}

int64_t jac_abs(int64_t x) {
    if (UNLIKELY(x == INT64_MIN)) jrt_raise_fault(JAC_FAULT_OVERFLOW);
    return (int64_t)magnitude_of(x);
}

double jac_int_divide(int64_t x, int64_t y) {
    if (LIKELY(y != 0 && is_exact_as_float(x) && is_exact_as_float(y))) return (double)x / (double)y;
    return jrt_divide_wide(x, y);
}

double jac_float_power(double base, double exponent) {
    double power = exponent == 2 ? base * base : pow(base, exponent);
    if (UNLIKELY(!isfinite(power))) jrt_check_power(base, exponent, power);
    return power;
}

double jac_math_sqrt(double x) {
    if (UNLIKELY(x < 0)) jrt_raise_domain_error();
    return sqrt(x);
}

int64_t jac_int_new_float(double x) { return float_to_int(x); }
int64_t jac_round(double number) { return float_to_int(nearbyint(number)); }
int64_t jac_math_trunc(double x) { return float_to_int(x); }

int64_t jac_math_floor(double x) {
    int64_t whole = float_to_int(x);
    return whole - ((double)whole > x);
}

int64_t jac_math_ceil(double x) {
    int64_t whole = float_to_int(x);
    return whole + ((double)whole < x);
}

double jac_abs_float(double x) { return fabs(x); }
double jac_math_fabs(double x) { return fabs(x); }
double jac_math_inf(void) { return INFINITY; }
double jac_math_nan(void) { return NAN; }
bool jac_math_isnan(double x) { return isnan(x); }
bool jac_math_isinf(double x) { return isinf(x); }
bool jac_math_isfinite(double x) { return isfinite(x); }
int64_t jac_int_bit_count(int64_t self) { return __builtin_popcountll(magnitude_of(self)); }
int64_t jac_int_bit_length(int64_t self) { return bit_length(magnitude_of(self)); }
