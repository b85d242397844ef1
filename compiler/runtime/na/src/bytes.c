/* bytes. Most of its methods are those of str, which look at the type of their receiver. */
#include "error.h"
#include "list.h"
#include "number.h"
#include "unicode.h"

#define BOUNDS JAC_VALUE(start), JAC_VALUE(end)
#define PASS_BOUNDS SPLIT(BOXED(start)), SPLIT(BOXED(end))
#define SHARE(result, name, parameters, ...) \
    result jac_bytes_##name parameters { return jac_str_##name(__VA_ARGS__); }
#define SHARE_NULLARY(result, name) SHARE(result, name, (jac_str * self), self)
#define SHARE_UNARY(result, name, type) SHARE(result, name, (jac_str * self, type other), self, other)
#define SHARE_BINARY(result, name, first, second) SHARE(result, name, (jac_str * self, first a, second b), self, a, b)
#define SHARE_SEARCH(result, name) SHARE(result, name, (jac_str * self, jac_str * part, BOUNDS), self, part, PASS_BOUNDS)

SHARE_NULLARY(jac_str *, capitalize)
SHARE_NULLARY(jac_str *, lower)
SHARE_NULLARY(jac_str *, upper)
SHARE_NULLARY(jac_str *, title)
SHARE_NULLARY(jac_str *, swapcase)
SHARE_NULLARY(bool, isalnum)
SHARE_NULLARY(bool, isalpha)
SHARE_NULLARY(bool, isdigit)
SHARE_NULLARY(bool, islower)
SHARE_NULLARY(bool, isspace)
SHARE_NULLARY(bool, istitle)
SHARE_NULLARY(bool, isupper)
SHARE_UNARY(bool, contains, jac_str *)
SHARE_UNARY(jac_str *, add, jac_str *)
SHARE_UNARY(jac_str *, mul, int64_t)
SHARE_UNARY(jac_str *, strip, jac_str *)
SHARE_UNARY(jac_str *, lstrip, jac_str *)
SHARE_UNARY(jac_str *, rstrip, jac_str *)
SHARE_UNARY(jac_str *, removeprefix, jac_str *)
SHARE_UNARY(jac_str *, removesuffix, jac_str *)
SHARE_UNARY(jac_list *, splitlines, bool)
SHARE_UNARY(jac_str *, join, jac_list *)
SHARE_UNARY(jac_object *, partition, jac_str *)
SHARE_UNARY(jac_object *, rpartition, jac_str *)
SHARE_UNARY(jac_str *, zfill, int64_t)
SHARE_UNARY(jac_str *, expandtabs, int64_t)
SHARE_BINARY(jac_list *, split, jac_str *, int64_t)
SHARE_BINARY(jac_list *, rsplit, jac_str *, int64_t)
SHARE_BINARY(jac_str *, center, int64_t, jac_str *)
SHARE_BINARY(jac_str *, ljust, int64_t, jac_str *)
SHARE_BINARY(jac_str *, rjust, int64_t, jac_str *)
SHARE_SEARCH(int64_t, count)
SHARE_SEARCH(int64_t, find)
SHARE_SEARCH(int64_t, rfind)
SHARE_SEARCH(int64_t, index)
SHARE_SEARCH(int64_t, rindex)
SHARE_SEARCH(bool, startswith)
SHARE_SEARCH(bool, endswith)
SHARE(jac_str *, replace, (jac_str * self, jac_str *old, jac_str *new, int64_t count), self, old, new, count)
SHARE(jac_str *, slice, (jac_str * self, BOUNDS, JAC_VALUE(step)), self, PASS_BOUNDS, step_type, step_bits)

bool jrt_is_byte(int64_t item) {
    if ((uint64_t)item > UINT8_MAX) RAISE(ValueError, "byte must be in range(0, 256)");
    return (uint64_t)item <= UINT8_MAX;
}

static int64_t search_byte(int64_t (*search)(jac_str *, jac_str *, BOUNDS), jac_str *self, int64_t item, BOUNDS) {
    if (!jrt_is_byte(item)) return -1;
    jac_str *part = jac_bytes_from(&(char){(char)item}, 1);
    int64_t answer = search(self, part, PASS_BOUNDS);
    release(part);
    return answer;
}

int64_t jac_bytes_count_int(jac_str *self, int64_t item, BOUNDS) {
    return search_byte(jac_str_count, self, item, PASS_BOUNDS);
}
int64_t jac_bytes_find_int(jac_str *self, int64_t item, BOUNDS) {
    return search_byte(jac_str_find, self, item, PASS_BOUNDS);
}
int64_t jac_bytes_index_int(jac_str *self, int64_t item, BOUNDS) {
    return search_byte(jac_str_index, self, item, PASS_BOUNDS);
}
bool jac_bytes_contains_int(jac_str *self, int64_t item) {
    return jac_bytes_find_int(self, item, SPLIT(NONE), SPLIT(NONE)) >= 0;
}

bool jac_bytes_isascii(jac_str *self) {
    for (int64_t i = 0; i < self->size; i++) {
        if ((uint8_t)self->data[i] >= ASCII_COUNT) return false;
    }
    return true;
}

int64_t jac_ord_bytes(jac_str *text) {
    if (text->size != 1) RAISE(TypeError, "ord() expected a character, but string of length %d found", text->size);
    return (uint8_t)text->data[0];
}

jac_str *jac_bytes_new(int64_t size) {
    if (size < 0) RAISE(ValueError, "negative count");
    if (size < 0 || !jrt_affordable(size, 1)) return NULL;
    jac_str *bytes = new_text(&jac_type_bytes, size, size, 0);
    memset(bytes->data, 0, (size_t)size);
    return bytes;
}

jac_str *jac_bytes_new_items(jac_list *items) {
    jac_str *bytes = new_text(&jac_type_bytes, items->length, items->length, 0);
    for (int64_t i = 0; i < items->length && !jac_pending; i++) {
        if ((uint64_t)ints_of(items)[i] > UINT8_MAX) RAISE(ValueError, "bytes must be in range(0, 256)");
        bytes->data[i] = (char)ints_of(items)[i];
    }
    return unless_raised(bytes);
}

jac_str *jac_bytes_fromhex(jac_str *text) {
    writer out = {0};
    for (int64_t i = 0; i < text->size && !jac_pending; i++) {
        if (is_blank(text->data[i])) continue;
        int high = digit_value(text->data[i]), low = high < 16 ? digit_value(text->data[++i]) : high;
        if (low < 16) write_byte(&out, (char)(high << 4 | low));
        else RAISE(ValueError, "non-hexadecimal number found in fromhex() arg at position %d", i);
    }
    return jrt_finish(&out, &jac_type_bytes);
}

jac_str *jac_bytes_hex(jac_str *self, jac_str *sep, int64_t bytes_per_sep) {
    if (sep->length > 1) RAISE(ValueError, "sep must be length 1.");
    writer out = {0};
    for (int64_t i = 0; i < self->size; i++) {
        if (i > 0 && bytes_per_sep && (bytes_per_sep > 0 ? self->size - i : i) % bytes_per_sep == 0)
            write_str(&out, sep);
        jrt_write_digits(&out, (uint8_t)self->data[i], 16, 2);
    }
    return finish_str(&out);
}

jac_str *jac_bytes_translate(jac_str *self, jac_str *table, jac_str *drop) {
    if (table && table->size != UINT8_MAX + 1) RAISE(ValueError, "translation table must be 256 characters long");
    writer out = {0};
    for (const char *at = self->data; at < end_of(self) && !jac_pending; at++) {
        if (!memchr(drop->data, *at, (size_t)drop->size)) write_byte(&out, table ? table->data[(uint8_t)*at] : *at);
    }
    return jrt_finish(&out, &jac_type_bytes);
}

jac_str *jac_bytes_maketrans(jac_str *old, jac_str *replacement) {
    if (old->size != replacement->size) {
        RAISE(ValueError, "maketrans arguments must have same length");
        return NULL;
    }
    char table[UINT8_MAX + 1];
    for (size_t i = 0; i < sizeof table; i++) table[i] = (char)i;
    for (int64_t i = 0; i < old->size; i++) table[(uint8_t)old->data[i]] = replacement->data[i];
    return jac_bytes_from(table, sizeof table);
}
