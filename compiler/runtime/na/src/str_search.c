/* The methods of str and bytes that search and replace. */
#include "error.h"
#include "list.h"
#include "table.h"

const char *jrt_search(const char *from, const char *to, const jac_str *part) {
    if (to - from < part->size) return NULL;
    if (part->size == 0) return from;
    size_t rest = (size_t)part->size - 1;
    for (const char *last = to - rest; from < last && (from = memchr(from, part->data[0], (size_t)(last - from)));
         from++) {
        if (from[rest] == part->data[rest] && (rest < 2 || memcmp(from, part->data, rest) == 0)) return from;
    }
    return NULL;
}

const char *jrt_search_back(const char *from, const char *to, const jac_str *part) {
    for (int64_t i = to - from - part->size; i >= 0; i--) {
        if (part->size == 0 || (from[i] == part->data[0] && memcmp(from + i, part->data, (size_t)part->size) == 0))
            return from + i;
    }
    return NULL;
}

/* The part of a text that optional bounds select. */
typedef struct span {
    const char *from, *to; /* null if the start is past the end */
    int64_t start;
} span;

static span select_span(jac_str *text, jac_value start, jac_value end) {
    int64_t first = int_or(start, 0), stop = clamp_index(int_or(end, INT64_MAX), text->length);
    if (first < 0) first = clamp_index(first, text->length);
    if (first > stop) return (span){NULL, NULL, 0};
    const char *from = locate(text, first);
    return (span){from, locate(text, stop), first};
}

#define BOUNDS JAC_VALUE(start), JAC_VALUE(end)
#define SPAN select_span(self, BOXED(start), BOXED(end))

static int64_t length_between(const jac_str *text, const char *from, const char *to) {
    return is_narrow(text) ? to - from : jrt_count_codes(from, to - from);
}

static int64_t find(const jac_str *text, span in, const jac_str *part, bool backward) {
    const char *found = in.from ? (backward ? jrt_search_back : jrt_search)(in.from, in.to, part) : NULL;
    return found ? in.start + length_between(text, in.from, found) : -1;
}

static int64_t required(const jac_str *text, int64_t index) {
    if (index < 0) RAISE(ValueError, is_bytes(text) ? "subsection not found" : "substring not found");
    return index;
}

bool jac_str_contains(jac_str *self, jac_str *part) { return jrt_search(self->data, end_of(self), part) != NULL; }
int64_t jac_str_find(jac_str *self, jac_str *part, BOUNDS) { return find(self, SPAN, part, false); }
int64_t jac_str_rfind(jac_str *self, jac_str *part, BOUNDS) { return find(self, SPAN, part, true); }
int64_t jac_str_index(jac_str *self, jac_str *part, BOUNDS) { return required(self, find(self, SPAN, part, false)); }
int64_t jac_str_rindex(jac_str *self, jac_str *part, BOUNDS) { return required(self, find(self, SPAN, part, true)); }

int64_t jac_str_count(jac_str *self, jac_str *part, BOUNDS) {
    span in = SPAN;
    if (!in.from) return 0;
    if (part->size == 0) return length_between(self, in.from, in.to) + 1;
    int64_t count = 0;
    for (const char *at = in.from; (at = jrt_search(at, in.to, part)); at += part->size) count++;
    return count;
}

static bool has_affix(span in, const jac_str *affix, bool at_end) {
    if (!in.from || in.to - in.from < affix->size) return false;
    return memcmp(at_end ? in.to - affix->size : in.from, affix->data, (size_t)affix->size) == 0;
}

static bool has_any_affix(span in, const jac_list *affixes, bool at_end) {
    for (int64_t i = 0; i < affixes->length; i++) {
        if (has_affix(in, strs_of(affixes)[i], at_end)) return true;
    }
    return false;
}

bool jac_str_startswith(jac_str *self, jac_str *prefix, BOUNDS) { return has_affix(SPAN, prefix, false); }
bool jac_str_endswith(jac_str *self, jac_str *suffix, BOUNDS) { return has_affix(SPAN, suffix, true); }
bool jac_str_startswith_tuple(jac_str *self, jac_list *prefixes, BOUNDS) {
    return has_any_affix(SPAN, prefixes, false);
}
bool jac_str_endswith_tuple(jac_str *self, jac_list *suffixes, BOUNDS) { return has_any_affix(SPAN, suffixes, true); }

jac_str *jac_str_removeprefix(jac_str *self, jac_str *prefix) {
    bool present = has_affix(select_span(self, NONE, NONE), prefix, false);
    return jrt_part(self, self->data + (present ? prefix->size : 0), end_of(self));
}

jac_str *jac_str_removesuffix(jac_str *self, jac_str *suffix) {
    bool present = has_affix(select_span(self, NONE, NONE), suffix, true);
    return jrt_part(self, self->data, end_of(self) - (present ? suffix->size : 0));
}

jac_str *jac_str_replace(jac_str *self, jac_str *old, jac_str *replacement, int64_t count) {
    writer out = {0};
    const char *copied = self->data, *from = copied;
    for (const char *found; count != 0 && (found = jrt_search(from, end_of(self), old)); count -= count > 0) {
        jrt_write(&out, copied, (size_t)(found - copied));
        write_str(&out, replacement);
        from = copied = found + old->size;
        if (old->size > 0) continue;
        if (from == end_of(self)) break;
        read_unit(self, &from);
    }
    if (copied == self->data && out.size == 0) return retain(self);
    jrt_write(&out, copied, (size_t)(end_of(self) - copied));
    return jrt_finish(&out, self->head.type);
}

static void write_translation(writer *out, jac_value target) {
    if (kind_of(target) == JAC_STR) write_str(out, pointer_of(target));
    else if (is_integer(target) && target.bits <= LAST_CODE_POINT) jrt_write_code(out, (uint32_t)target.bits);
    else if (is_integer(target)) RAISE(ValueError, "character mapping must be in range(0x110000)");
    else if (!is_none(target)) RAISE(TypeError, "character mapping must return integer, None or str");
}

jac_str *jac_str_translate(jac_str *self, jac_table *table) {
    writer out = {0};
    for (const char *at = self->data; at < end_of(self) && !jac_pending;) {
        jac_value code = box_int(read_code(&at));
        char *entry = find_entry(table, code, true, false);
        write_translation(&out, entry ? value_of(table, entry) : code);
    }
    return finish_str(&out);
}

jac_table *jac_str_maketrans(jac_str *old, jac_str *replacement, jac_str *drop) {
    if (old->length != replacement->length) {
        RAISE(ValueError, "the first two maketrans arguments must have equal length");
        return NULL;
    }
    jac_table *table = jac_table_make(&jrt_type_translation);
    for (const char *from = old->data, *to = replacement->data; from < end_of(old);) {
        jac_dict_store(table, &jac_type_int, read_code(&from), &jac_type_int, read_code(&to));
    }
    for (const char *at = drop->data; at < end_of(drop);)
        jac_dict_store(table, &jac_type_int, read_code(&at), &jac_type_None, 0);
    return table;
}

jac_table *jac_str_maketrans_dict(jac_table *table, JAC_RESULT) {
    jac_table *made = jac_table_make(result);
    FOR_ENTRIES (entry, table) {
        jac_value key = key_of(table, entry), target = value_of(table, entry);
        if (kind_of(key) == JAC_STR && ((jac_str *)pointer_of(key))->length == 1)
            key = box_int(jac_ord(pointer_of(key)));
        if (is_integer(key)) jac_dict_store(made, SPLIT(key), SPLIT(target));
        else if (kind_of(key) == JAC_STR) RAISE(ValueError, "string keys in translate table must be of length 1");
        else RAISE(TypeError, "keys in translate table must be strings or integers");
        if (jac_pending) return unless_raised(made);
    }
    return made;
}
