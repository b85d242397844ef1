/* Between str and bytes, in UTF-8, ASCII and Latin-1. */
#include "error.h"
#include "text.h"

typedef struct codec {
    const char *name;
    uint32_t limit; /* above the code points that it has */
} codec;

static const codec utf8 = {"utf-8", LAST_CODE_POINT + 1}, ascii = {"ascii", 128}, latin1 = {"latin-1", 256};

/* Compares without regard to case or punctuation. */
static bool is_named(const jac_str *given, const char *name) {
    for (const char *at = given->data; at < end_of(given); at++) {
        if (*at == '-' || *at == '_' || *at == ' ') continue;
        if (!*name || lower_case(*at) != *name++) return false;
    }
    return !*name;
}

static const codec *find_codec(jac_str *name) {
    if (is_named(name, "utf8")) return &utf8;
    if (is_named(name, "ascii") || is_named(name, "usascii")) return &ascii;
    if (is_named(name, "latin1") || is_named(name, "iso88591")) return &latin1;
    RAISE(LookupError, "unknown encoding: %S", name);
    return NULL;
}

bool jrt_names_utf8(const jac_str *encoding) { return is_named(encoding, "utf8"); }

static bool is_strict(const char *errors) {
    bool strict = strcmp(errors, "strict") == 0;
    if (!strict && strcmp(errors, "ignore") != 0) RAISE(LookupError, "unknown error handler name '%s'", errors);
    return strict;
}

/* The size of the character at a place. If it is ill formed, gives the reason and the size of the bad part. */
static int64_t check_utf8(const uint8_t *at, int64_t available, const char **problem) {
    if (*at < 0x80) return 1;
    if (*at < 0xc2 || *at > 0xf4) {
        *problem = "invalid start byte";
        return 1;
    }
    uint8_t least = *at == 0xe0   ? 0xa0
                    : *at == 0xf0 ? 0x90
                                  : 0x80,
            most = *at == 0xed   ? 0x9f
                   : *at == 0xf4 ? 0x8f
                                 : 0xbf;
    int size = encoded_size((char)*at);
    for (int i = 1; i < size; i++, least = 0x80, most = 0xbf) {
        if (i < available && at[i] >= least && at[i] <= most) continue;
        *problem = i < available ? "invalid continuation byte" : "unexpected end of data";
        return i;
    }
    return size;
}

static void undecodable(writer *out, const codec *from, const uint8_t *data, int64_t start, int64_t size,
                        const char *problem, const char *errors) {
    if (strcmp(errors, "replace") == 0) {
        jrt_write_code(out, REPLACEMENT_CHARACTER);
    } else if (strcmp(errors, "backslashreplace") == 0) {
        for (int64_t i = 0; i < size; i++) jrt_write_escape(out, data[start + i]);
    } else if (!is_strict(errors)) {
        return;
    } else if (size == 1) {
        RAISE(UnicodeDecodeError, "'%s' codec can't decode byte 0x%x in position %d: %s", from->name, data[start],
              start, problem);
    } else {
        RAISE(UnicodeDecodeError, "'%s' codec can't decode bytes in position %d-%d: %s", from->name, start,
              start + size - 1, problem);
    }
}

static jac_str *decode(const codec *from, const char *data, int64_t size, const char *errors) {
    const uint8_t *bytes = (const uint8_t *)data;
    writer out = {0};
    int64_t copied = 0;
    for (int64_t at = 0, step; at < size; at += step) {
        const char *problem = NULL;
        step = from == &utf8 ? check_utf8(bytes + at, size - at, &problem) : 1;
        if (from == &utf8 ? !problem : bytes[at] < ASCII_COUNT) continue;
        jrt_write(&out, data + copied, (size_t)(at - copied));
        copied = at + step;
        if (from == &latin1) jrt_write_code(&out, bytes[at]);
        else undecodable(&out, from, bytes, at, step, problem ? problem : "ordinal not in range(128)", errors);
        if (jac_pending) break;
    }
    if (copied == 0) return jrt_text_from(&jac_type_str, data, size);
    jrt_write(&out, data + copied, (size_t)(size - copied));
    return finish_str(&out);
}

jac_str *jrt_decode_utf8(const char *data, int64_t size, const char *errors) {
    return decode(&utf8, data, size, errors);
}

jac_str *jac_bytes_decode(jac_str *self, jac_str *encoding, jac_str *errors) {
    const codec *from = find_codec(encoding);
    return from ? decode(from, self->data, self->size, errors->data) : NULL;
}

static bool can_encode(const codec *to, uint32_t code) { return code < to->limit && (code < 0xd800 || code > 0xdfff); }

static void raise_unencodable(const codec *to, const jac_str *text, const char *at, int64_t index) {
    writer out = {0};
    uint32_t first = read_code(&at);
    int64_t last = index;
    while (at < end_of(text) && !can_encode(to, read_code(&at))) last++;
    jrt_write_c(&out, last > index ? "characters" : "character '");
    if (last == index) jrt_write_escape(&out, first);
    jrt_write_format(&out, last > index ? " in position %d-%d: " : "' in position %d: ", index, last);
    jrt_write_format(&out, to == &utf8 ? "surrogates not allowed" : "ordinal not in range(%d)", (int64_t)to->limit);
    jac_str *detail = finish_str(&out);
    RAISE(UnicodeEncodeError, "'%s' codec can't encode %S", to->name, detail);
    release(detail);
}

jac_str *jac_str_encode(jac_str *self, jac_str *encoding, jac_str *errors) {
    const codec *to = find_codec(encoding);
    if (!to) return NULL;
    if (is_narrow(self)) return jac_bytes_from(self->data, self->size);
    writer out = {0};
    const char *at = self->data;
    for (int64_t index = 0; index < self->length && !jac_pending; index++) {
        const char *start = at;
        uint32_t code = read_code(&at);
        if (can_encode(to, code) && to == &utf8) jrt_write(&out, start, (size_t)(at - start));
        else if (can_encode(to, code)) write_byte(&out, (char)code);
        else if (equals_c(errors, "replace")) write_byte(&out, '?');
        else if (equals_c(errors, "backslashreplace")) jrt_write_escape(&out, code);
        else if (equals_c(errors, "xmlcharrefreplace")) jrt_write_format(&out, "&#%d;", (int64_t)code);
        else if (is_strict(errors->data)) raise_unencodable(to, self, start, index);
    }
    return jrt_finish(&out, &jac_type_bytes);
}

jac_str *jac_str_new_decode(jac_str *x, jac_str *encoding, jac_str *errors) {
    return jac_bytes_decode(x, encoding, errors);
}
jac_str *jac_bytes_new_encode(jac_str *text, jac_str *encoding, jac_str *errors) {
    return jac_str_encode(text, encoding, errors);
}
