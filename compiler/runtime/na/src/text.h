/* str and bytes, which share their layout and most of their code, and the writer that builds them. */
#ifndef JAC_TEXT_H
#define JAC_TEXT_H

#include <stdarg.h>

#include "value.h"

enum { ASCII_COUNT = 128, LAST_CODE_POINT = 0x10ffff, REPLACEMENT_CHARACTER = 0xfffd };

enum { LONGEST_PACKED = 7 };
enum { FIRST_SPARE = 10 }; /* the room that a text gets when it is first appended to */

#define STR_HEADER offsetof(jac_str, data)

/* A constant of up to three bytes. */
typedef struct short_str {
    jac_object head;
    int64_t size, length;
    uint32_t hash;
    char data[4];
} short_str;

extern short_str jrt_empty_str, jrt_ascii_strs[ASCII_COUNT];

INLINE jac_str *empty_str(void) { return retain(&jrt_empty_str); }
INLINE jac_str *ascii_str(uint32_t code) { return retain(&jrt_ascii_strs[code]); }
INLINE bool is_bytes(const jac_str *text) { return text->head.type == &jac_type_bytes; }

/* Whether an index is also a byte offset. */
INLINE bool is_narrow(const jac_str *text) { return text->size == text->length; }

INLINE char lower_case(char byte) { return byte >= 'A' && byte <= 'Z' ? (char)(byte - 'A' + 'a') : byte; }
INLINE bool is_blank(char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }
INLINE bool is_continuation(char byte) { return (byte & 0xc0) == 0x80; }
INLINE int encoded_size(char first) {
    return (uint8_t)first < 0x80 ? 1 : (uint8_t)first < 0xe0 ? 2 : (uint8_t)first < 0xf0 ? 3 : 4;
}

/* Reads one character of well-formed UTF-8, and moves past it. */
INLINE uint32_t read_code(const char **at) {
    const uint8_t *bytes = (const uint8_t *)*at;
    int size = encoded_size(**at);
    *at += size;
    if (size == 1) return bytes[0];
    uint32_t code = bytes[0] & (0x7f >> size);
    for (int i = 1; i < size; i++) code = code << 6 | (bytes[i] & 0x3f);
    return code;
}

/* Reads a character of a str, or a byte of a bytes. */
INLINE uint32_t read_unit(const jac_str *text, const char **at) {
    return is_narrow(text) ? (uint8_t)*(*at)++ : read_code(at);
}

/* The start of the unit that ends at a place. */
INLINE const char *previous_unit(const jac_str *text, const char *at) {
    do at--;
    while (!is_narrow(text) && is_continuation(*at));
    return at;
}

INLINE const char *end_of(const jac_str *text) { return text->data + text->size; }

INLINE uint64_t read_64(const char *at) {
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INLINE bool is_short(const jac_str *text) { return text->size <= LONGEST_PACKED; }

/* The bytes and the size of a short text in one word. The load starts in the header, so it is in bounds. */
INLINE uint64_t packed(const jac_str *text) {
    return read_64(end_of(text) - LONGEST_PACKED) >> 8 * (LONGEST_PACKED - text->size) | (uint64_t)text->size << 56;
}

INLINE bool same_text(const jac_str *x, const jac_str *y) {
    if (x->size != y->size) return false;
    return is_short(x) ? packed(x) == packed(y) : x == y || memcmp(x->data, y->data, (size_t)x->size) == 0;
}

INLINE bool equals_c(const jac_str *text, const char *other) {
    return strlen(other) == (size_t)text->size && strcmp(text->data, other) == 0;
}

uint32_t jrt_hash_long_text(jac_str *text);

/* No other text has the hash of a short one, so a table can match it without reading the stored key. */
INLINE int64_t hash_text(jac_str *text) {
    const uint64_t long_mark = (uint64_t)1 << 62;
    if (!is_short(text)) return (int64_t)(long_mark | (text->hash ? text->hash : jrt_hash_long_text(text)));
    uint64_t mixed = packed(text) * 0xff51afd7ed558ccdu % long_mark;
    return (int64_t)(mixed ^ mixed >> 31);
}

/* A text whose data the caller fills in. */
INLINE jac_str *new_text(const jac_type *type, int64_t size, int64_t length, size_t spare) {
    jac_str *text = (jac_str *)allocate(type, STR_HEADER + (size_t)size + 1 + spare, false);
    text->size = size;
    text->length = length;
    text->hash = 0;
    text->data[size] = '\0';
    return text;
}

/* A copy of bytes, which for a str are well-formed. */
jac_str *jrt_text_from(const jac_type *type, const char *data, int64_t size);
jac_str *jrt_part(jac_str *text, const char *from, const char *to);
jac_str *jrt_character(uint32_t code);
jac_str *jrt_append_slowly(jac_str *owned, jac_str *tail);
jac_str *jrt_append_code_slowly(jac_str *owned, uint32_t code);
jac_str *jrt_int_text(int64_t x);
jac_str *jrt_text(jac_value x);
int64_t jrt_count_codes(const char *data, int64_t size);
int jrt_encode_code(uint32_t code, char *out);

/* Between indices and places in the data. */
const char *jrt_locate_wide(jac_str *text, int64_t index);
INLINE const char *locate(jac_str *text, int64_t index) {
    return is_narrow(text) ? text->data + index : jrt_locate_wide(text, index);
}
void jrt_forget_offsets(jac_str *text);

/* The first or last occurrence of part within a span, or null. */
const char *jrt_search(const char *from, const char *to, const jac_str *part);
const char *jrt_search_back(const char *from, const char *to, const jac_str *part);
/* A tuple of parts of a text, each given by two bounds. */
jac_object *jrt_parts_tuple(const jac_type *type, jac_str *text, const char *const *bounds);

/* Decodes UTF-8 under one of Python's error handlers. Null if it raised. */
jac_str *jrt_decode_utf8(const char *data, int64_t size, const char *errors);
bool jrt_is_byte(int64_t item); /* raises ValueError if not */
bool jrt_names_utf8(const jac_str *encoding);

/* Collects bytes. It starts zeroed, and must end in jrt_finish or jrt_discard. */
typedef struct writer {
    char *data;
    size_t size, capacity;
} writer;

/* Adds size bytes for the caller to fill in. */
char *jrt_extend(writer *out, size_t size);
void jrt_write(writer *out, const char *data, size_t size);
void jrt_write_c(writer *out, const char *text);
void jrt_write_code(writer *out, uint32_t code);
void jrt_write_repeated(writer *out, uint32_t code, int64_t count);
/* At least width digits, in lower case. */
void jrt_write_digits(writer *out, uint64_t magnitude, unsigned base, int width);
/* Takes %s (C string), %d (int64_t), %c (code point), %x (unsigned), %S (jac_str), and for a jac_value
 * %R (its repr) and %T (its type's name). */
void jrt_write_format(writer *out, const char *pattern, ...);
void jrt_write_arguments(writer *out, const char *pattern, va_list arguments);
/* Gives a str or a bytes, or null if an exception is pending. */
jac_str *jrt_finish(writer *out, const jac_type *type);
void jrt_discard(writer *out);

INLINE void write_byte(writer *out, char byte) {
    if (LIKELY(out->size < out->capacity)) out->data[out->size++] = byte;
    else *jrt_extend(out, 1) = byte;
}

INLINE void write_str(writer *out, const jac_str *text) { jrt_write(out, text->data, (size_t)text->size); }
INLINE jac_str *finish_str(writer *out) { return jrt_finish(out, &jac_type_str); }

/* Writes a character for a str, or a byte for a bytes. */
INLINE void write_unit(writer *out, const jac_str *like, uint32_t unit) {
    if (unit < ASCII_COUNT || is_bytes(like)) write_byte(out, (char)unit);
    else jrt_write_code(out, unit);
}

/* str(x), repr(x) and ascii(x). They may raise. */
void jrt_write_text(writer *out, jac_value x);
void jrt_write_repr(writer *out, jac_value x);
void jrt_write_escape(writer *out, uint32_t code);
/* Applies the conversion 's', 'r' or 'a'. Null if it raised. */
jac_str *jrt_converted_text(char conversion, jac_value x);

#endif
