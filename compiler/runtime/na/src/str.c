/* Making, joining, indexing and slicing texts. */
#include "error.h"
#include "list.h"
#include "text.h"

#define CONSTANT(size, code)                                      \
    {                                                             \
        {JAC_IMMORTAL, 0, &jac_type_str}, size, size, 0, { code } \
    }
#define FOUR(code) CONSTANT(1, code), CONSTANT(1, code + 1), CONSTANT(1, code + 2), CONSTANT(1, code + 3)
#define SIXTEEN(code) FOUR(code), FOUR(code + 4), FOUR(code + 8), FOUR(code + 12)

_Static_assert(STR_HEADER == 36 && offsetof(short_str, data) == STR_HEADER,
               "jac_release tells a str's data by its alignment");

short_str jrt_empty_str = CONSTANT(0, 0);
short_str jrt_ascii_strs[ASCII_COUNT] = {SIXTEEN(0),  SIXTEEN(16), SIXTEEN(32), SIXTEEN(48),
                                         SIXTEEN(64), SIXTEEN(80), SIXTEEN(96), SIXTEEN(112)};

int64_t jrt_count_codes(const char *data, int64_t size) {
    int64_t count = 0;
    for (int64_t i = 0; i < size; i++) count += !is_continuation(data[i]);
    return count;
}

int jrt_encode_code(uint32_t code, char *out) {
    int size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    for (int i = size - 1; i > 0; i--, code >>= 6) out[i] = (char)(0x80 | (code & 0x3f));
    out[0] = (char)(size == 1 ? code : 0xff00u >> size | code);
    return size;
}

/* memcpy, without a call for the short texts that most programs join. */
INLINE char *copy(char *to, const char *from, size_t size) {
    if (size > 16) {
        memcpy(to, from, size);
    } else if (size >= 8) {
        memcpy(to, from, 8);
        memcpy(to + size - 8, from + size - 8, 8);
    } else if (size >= 4) {
        memcpy(to, from, 4);
        memcpy(to + size - 4, from + size - 4, 4);
    } else if (size > 0) {
        to[0] = from[0];
        to[size / 2] = from[size / 2];
        to[size - 1] = from[size - 1];
    }
    return to + size;
}

static jac_str *counted_text(const jac_type *type, const char *data, int64_t size, int64_t length) {
    if (size <= 1 && type == &jac_type_str) return size ? ascii_str((uint8_t)*data) : empty_str();
    jac_str *text = new_text(type, size, length, 0);
    copy(text->data, data, (size_t)size);
    return text;
}

jac_str *jrt_text_from(const jac_type *type, const char *data, int64_t size) {
    return counted_text(type, data, size, type == &jac_type_str ? jrt_count_codes(data, size) : size);
}

jac_str *jrt_part(jac_str *text, const char *from, const char *to) {
    if (to - from == text->size) return retain(text);
    return counted_text(text->head.type, from, to - from,
                        is_narrow(text) ? to - from : jrt_count_codes(from, to - from));
}

jac_str *jrt_character(uint32_t code) {
    char encoded[4];
    return counted_text(&jac_type_str, encoded, jrt_encode_code(code, encoded), 1);
}

jac_str *jrt_int_text(int64_t x) {
    char digits[20], *end = digits + sizeof digits, *at = end;
    uint64_t rest = magnitude_of(x);
    do *--at = (char)('0' + rest % 10);
    while (rest /= 10);
    if (x < 0) *--at = '-';
    return counted_text(&jac_type_str, at, end - at, end - at);
}

jac_str *jac_str_from_utf8(const char *text, int64_t size) { return jrt_decode_utf8(text, size, "replace"); }
jac_str *jac_str_from_c(const char *text) { return jac_str_from_utf8(text, text ? (int64_t)strlen(text) : 0); }
jac_str *jac_bytes_from(const char *data, int64_t size) { return jrt_text_from(&jac_type_bytes, data, size); }

INLINE uint64_t stir(uint64_t state, uint64_t word) {
    state = (state ^ word) * 0xff51afd7ed558ccdu;
    return state ^ state >> 32;
}

uint32_t jrt_hash_long_text(jac_str *text) {
    uint64_t state = (uint64_t)text->size * 0x9e3779b97f4a7c15u;
    for (const char *at = text->data; at + 8 < end_of(text); at += 8) state = stir(state, read_64(at));
    return text->hash = (uint32_t)(stir(stir(state, read_64(end_of(text) - 8)), 0) >> 32) | 1u << 31;
}

int32_t jac_str_order(jac_str *x, jac_str *y) {
    if (x->data[0] != y->data[0]) return (uint8_t)x->data[0] - (uint8_t)y->data[0];
    int order = memcmp(x->data, y->data, (size_t)(x->size < y->size ? x->size : y->size));
    return order ? order : (x->size > y->size) - (x->size < y->size);
}

INLINE jac_str *joined(const jac_type *type, jac_str *const *parts, int64_t count, const jac_str *between,
                       size_t spare) {
    int64_t size = 0, length = 0;
    for (int64_t i = 0; i < count; i++) {
        size += parts[i]->size + (between && i ? between->size : 0);
        length += parts[i]->length + (between && i ? between->length : 0);
    }
    if ((uint64_t)size > PTRDIFF_MAX / 2) jrt_out_of_memory();
    jac_str *text = new_text(type, size, length, spare);
    char *at = text->data;
    for (int64_t i = 0; i < count; i++) {
        if (between && i) at = copy(at, between->data, (size_t)between->size);
        at = copy(at, parts[i]->data, (size_t)parts[i]->size);
    }
    return text;
}

jac_str *jac_concat(jac_str *const *parts, int64_t count) {
    return count == 1 ? retain(parts[0]) : joined(&jac_type_str, parts, count, NULL, 0);
}

jac_str *jac_str_add(jac_str *self, jac_str *other) {
    if (self->size == 0 || other->size == 0) return retain(self->size ? self : other);
    return joined(self->head.type, (jac_str *[]){self, other}, 2, NULL, 0);
}

jac_str *jac_str_join(jac_str *self, jac_list *parts) {
    return joined(self->head.type, strs_of(parts), parts->length, self, 0);
}

/* A text that grows once is likely to grow again, so its copy has room to spare. */
jac_str *jrt_append_slowly(jac_str *owned, jac_str *tail) {
    size_t size = (size_t)(owned->size + tail->size);
    if (owned->head.count != 1 || STR_HEADER + size >= allocated_size(&owned->head)) {
        size_t spare = owned->head.count == 1 ? size / 2 + 16 : FIRST_SPARE;
        jac_str *grown = joined(owned->head.type, (jac_str *[]){owned, tail}, 2, NULL, spare);
        release(owned);
        return grown;
    }
    *copy(owned->data + owned->size, tail->data, (size_t)tail->size) = '\0';
    owned->length += tail->length;
    owned->size = (int64_t)size;
    owned->hash = 0;
    return owned;
}

jac_str *jrt_append_code_slowly(jac_str *owned, uint32_t code) {
    jac_str *tail = jrt_character(code), *grown = jrt_append_slowly(owned, tail);
    release(tail);
    return grown;
}

jac_str *jac_str_mul(jac_str *self, int64_t times) {
    if (times <= 0 || self->size == 0) return jrt_text_from(self->head.type, "", 0);
    if (!jrt_affordable(times, self->size)) return NULL;
    jac_str *text = new_text(self->head.type, self->size * times, self->length * times, 0);
    memcpy(text->data, self->data, (size_t)self->size);
    repeat_bytes(text->data, (size_t)self->size, (size_t)text->size);
    return text;
}

jac_str *jac_str_slice(jac_str *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step)) {
    slice part;
    if (!jrt_resolve_slice(BOXED(low), BOXED(high), BOXED(step), self->length, &part)) return NULL;
    if (part.step == 1) {
        const char *from = locate(self, part.start);
        return jrt_part(self, from, locate(self, part.start + part.count));
    }
    writer out = {0};
    for (int64_t i = 0; i < part.count; i++) {
        const char *at = locate(self, part.start + i * part.step);
        write_unit(&out, self, read_unit(self, &at));
    }
    return jrt_finish(&out, self->head.type);
}
