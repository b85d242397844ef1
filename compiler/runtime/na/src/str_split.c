/* The methods of str and bytes that split, strip and pad. */
#include "error.h"
#include "list.h"
#include "unicode.h"

/* Whether the unit at a place is among chars or, if that is null, is white space. Moves past it. */
INLINE bool read_stripped(const jac_str *text, const char **at, const jac_str *chars) {
    uint32_t unit = read_unit(text, at);
    if (!chars) return unit_has(text, unit, SPACE);
    for (const char *candidate = chars->data; candidate < end_of(chars);) {
        if (read_unit(chars, &candidate) == unit) return true;
    }
    return false;
}

/* Moves forward over the units that are to be stripped, or over those that are not. */
INLINE const char *skip(const jac_str *text, const char *from, const char *to, const jac_str *chars, bool stripped) {
    if (!chars && !is_bytes(text)) {
        while (from < to && (uint8_t)*from < ASCII_COUNT &&
               (bool)(jrt_ascii_classes[(uint8_t)*from] & SPACE) == stripped)
            from++;
    }
    for (const char *next = from; from < to && read_stripped(text, &next, chars) == stripped;) from = next;
    return from;
}

static const char *skip_back(const jac_str *text, const char *from, const char *to, const jac_str *chars,
                             bool stripped) {
    while (to > from) {
        const char *previous = previous_unit(text, to), *at = previous;
        if (read_stripped(text, &at, chars) != stripped) break;
        to = previous;
    }
    return to;
}

jac_str *jac_str_lstrip(jac_str *self, jac_str *chars) {
    return jrt_part(self, skip(self, self->data, end_of(self), chars, true), end_of(self));
}
jac_str *jac_str_rstrip(jac_str *self, jac_str *chars) {
    return jrt_part(self, self->data, skip_back(self, self->data, end_of(self), chars, true));
}

jac_str *jac_str_strip(jac_str *self, jac_str *chars) {
    const char *from = skip(self, self->data, end_of(self), chars, true);
    return jrt_part(self, from, skip_back(self, from, end_of(self), chars, true));
}

static jac_list *new_parts(const jac_str *text) {
    return jac_list_make(is_bytes(text) ? &jrt_type_bytes_list : &jrt_type_str_list, 0);
}
static void add_part(jac_list *parts, jac_str *text, const char *from, const char *to) {
    push(parts, box(jrt_part(text, from, to)));
}

static bool is_separator(const jac_str *sep) {
    if (sep && sep->size == 0) RAISE(ValueError, "empty separator");
    return !sep || sep->size > 0;
}

jac_list *jac_str_split(jac_str *self, jac_str *sep, int64_t maxsplit) {
    if (!is_separator(sep)) return NULL;
    jac_list *parts = new_parts(self);
    const char *from = self->data, *end = end_of(self);
    while (sep || (from = skip(self, from, end, NULL, true)) < end) {
        const char *cut = parts->length == maxsplit ? NULL
                          : sep                     ? jrt_search(from, end, sep)
                                                    : skip(self, from, end, NULL, false);
        add_part(parts, self, from, cut ? cut : end);
        if (!cut) break;
        from = cut + (sep ? sep->size : 0);
    }
    return parts;
}

jac_list *jac_str_rsplit(jac_str *self, jac_str *sep, int64_t maxsplit) {
    if (!is_separator(sep)) return NULL;
    jac_list *parts = new_parts(self);
    const char *start = self->data, *to = end_of(self);
    while (sep || (to = skip_back(self, start, to, NULL, true)) > start) {
        const char *cut = parts->length == maxsplit ? NULL
                          : sep                     ? jrt_search_back(start, to, sep)
                                                    : skip_back(self, start, to, NULL, false);
        add_part(parts, self, cut ? cut + (sep ? sep->size : 0) : start, to);
        if (!cut) break;
        to = cut;
    }
    jac_list_reverse(parts);
    return parts;
}

static bool ends_line(const jac_str *text, uint32_t unit) {
    if (unit == '\n' || unit == '\r') return true;
    return !is_bytes(text) && (unit == '\v' || unit == '\f' || (unit >= 0x1c && unit <= 0x1e) || unit == 0x85 ||
                               unit == 0x2028 || unit == 0x2029);
}

jac_list *jac_str_splitlines(jac_str *self, bool keepends) {
    jac_list *lines = new_parts(self);
    const char *line = self->data;
    for (const char *at = line; at < end_of(self);) {
        const char *before = at;
        uint32_t unit = read_unit(self, &at);
        if (!ends_line(self, unit)) continue;
        if (unit == '\r' && *at == '\n') at++;
        add_part(lines, self, line, keepends ? at : before);
        line = at;
    }
    if (line < end_of(self)) add_part(lines, self, line, end_of(self));
    return lines;
}

jac_object *jrt_parts_tuple(const jac_type *type, jac_str *text, const char *const *bounds) {
    jac_object *tuple = new_object(type);
    for (uint32_t i = 0; i < type->field_count; i++) {
        *(jac_str **)field_slot(tuple, &type->fields[i]) = jrt_part(text, bounds[2 * i], bounds[2 * i + 1]);
    }
    return tuple;
}

static jac_object *partition(jac_str *text, const jac_str *sep, bool backward) {
    if (!is_separator(sep)) return NULL;
    const char *start = text->data, *end = end_of(text),
               *found = (backward ? jrt_search_back : jrt_search)(start, end, sep);
    const char *from = found ? found : backward ? start : end, *to = found ? found + sep->size : from;
    const jac_type *type = is_bytes(text) ? &jrt_type_bytes_triple : &jrt_type_str_triple;
    return jrt_parts_tuple(type, text, (const char *[]){start, from, from, to, to, end});
}

jac_object *jac_str_partition(jac_str *self, jac_str *sep) { return partition(self, sep, false); }
jac_object *jac_str_rpartition(jac_str *self, jac_str *sep) { return partition(self, sep, true); }

static int64_t shortfall(const jac_str *text, int64_t width) { return width > text->length ? width - text->length : 0; }

static jac_str *padded(jac_str *text, const jac_str *fill, int64_t left, int64_t total) {
    if (fill->length != 1) {
        RAISE(TypeError, "The fill character must be exactly one character long");
        return NULL;
    }
    if (!jrt_affordable(total, fill->size)) return NULL;
    writer out = {0};
    for (int64_t i = 0; i < left; i++) write_str(&out, fill);
    write_str(&out, text);
    for (int64_t i = left; i < total; i++) write_str(&out, fill);
    return jrt_finish(&out, text->head.type);
}

jac_str *jac_str_ljust(jac_str *self, int64_t width, jac_str *fill) {
    return padded(self, fill, 0, shortfall(self, width));
}
jac_str *jac_str_rjust(jac_str *self, int64_t width, jac_str *fill) {
    return padded(self, fill, shortfall(self, width), shortfall(self, width));
}

jac_str *jac_str_center(jac_str *self, int64_t width, jac_str *fill) {
    int64_t total = shortfall(self, width);
    return padded(self, fill, total / 2 + (total % 2 && width % 2), total);
}

jac_str *jac_str_zfill(jac_str *self, int64_t width) {
    size_t sign = self->data[0] == '+' || self->data[0] == '-';
    writer out = {0};
    jrt_write(&out, self->data, sign);
    jrt_write_repeated(&out, '0', shortfall(self, width));
    jrt_write(&out, self->data + sign, (size_t)self->size - sign);
    return jrt_finish(&out, self->head.type);
}

jac_str *jac_str_expandtabs(jac_str *self, int64_t tabsize) {
    writer out = {0};
    int64_t column = 0;
    for (const char *at = self->data; at < end_of(self);) {
        uint32_t unit = read_unit(self, &at);
        int64_t advance = unit != '\t' ? 1 : tabsize > 0 ? tabsize - column % tabsize : 0;
        if (unit == '\t') jrt_write_repeated(&out, ' ', advance);
        else write_unit(&out, self, unit);
        column = unit == '\n' || unit == '\r' ? 0 : column + advance;
    }
    return jrt_finish(&out, self->head.type);
}
