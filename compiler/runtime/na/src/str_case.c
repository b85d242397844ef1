/* The methods of str and bytes that change case or test characters. */
#include "unicode.h"

enum { CAPITAL_SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2 };

/* Whether a sigma that starts at a place ends a word. */
static bool is_final(const jac_str *text, const char *sigma) {
    unsigned before = 0, after = 0;
    for (const char *at = sigma; at > text->data && (before == 0 || before & CASE_IGNORABLE);) {
        const char *start = at = previous_unit(text, at);
        before = jrt_classes(read_code(&start)) | PRINTABLE;
    }
    for (const char *at = sigma + encoded_size(*sigma); at < end_of(text) && (after == 0 || after & CASE_IGNORABLE);) {
        after = jrt_classes(read_code(&at)) | PRINTABLE;
    }
    return before & CASED && !(before & CASE_IGNORABLE) && (!(after & CASED) || after & CASE_IGNORABLE);
}

INLINE char ascii_in_case(char byte, enum letter_case wanted) {
    char first = wanted == TO_LOWER || wanted == TO_FOLDED ? 'A' : 'a';
    return (uint8_t)(byte - first) < 26 ? byte ^ 0x20 : byte;
}

static void write_in_case(writer *out, const jac_str *text, const char *at, enum letter_case wanted) {
    const char *start = at;
    uint32_t unit = read_unit(text, &at);
    if (unit < ASCII_COUNT || is_bytes(text)) write_byte(out, ascii_in_case((char)unit, wanted));
    else if (unit == CAPITAL_SIGMA && wanted == TO_LOWER && is_final(text, start)) jrt_write_code(out, FINAL_SIGMA);
    else jrt_write_in_case(out, unit, wanted);
}

enum style { LOWER = TO_LOWER, UPPER = TO_UPPER, TITLE = TO_TITLE, FOLDED = TO_FOLDED, CAPITALIZED, SWAPPED };

static jac_str *restyled(const jac_str *text, enum style style) {
    writer out = {0};
    bool in_word = false;
    for (const char *at = text->data; at < end_of(text);) {
        const char *start = at;
        uint32_t unit = read_unit(text, &at);
        if (style == TITLE || style == CAPITALIZED) write_in_case(&out, text, start, in_word ? TO_LOWER : TO_TITLE);
        else if (style != SWAPPED) write_in_case(&out, text, start, (enum letter_case)style);
        else if (unit_has(text, unit, UPPER_CASE)) write_in_case(&out, text, start, TO_LOWER);
        else if (unit_has(text, unit, LOWER_CASE)) write_in_case(&out, text, start, TO_UPPER);
        else write_unit(&out, text, unit);
        in_word = style != TITLE || unit_has(text, unit, CASED);
    }
    return jrt_finish(&out, text->head.type);
}

INLINE jac_str *in_one_case(const jac_str *text, enum letter_case wanted) {
    if (!is_narrow(text)) return restyled(text, (enum style)wanted);
    if (text->size == 1 && !is_bytes(text)) return ascii_str((uint32_t)ascii_in_case(text->data[0], wanted));
    jac_str *changed = new_text(text->head.type, text->size, text->size, 0);
    for (int64_t i = 0, size = text->size; i < size; i++) changed->data[i] = ascii_in_case(text->data[i], wanted);
    return changed;
}

jac_str *jac_str_lower(jac_str *self) { return in_one_case(self, TO_LOWER); }
jac_str *jac_str_upper(jac_str *self) { return in_one_case(self, TO_UPPER); }
jac_str *jac_str_casefold(jac_str *self) { return restyled(self, FOLDED); }
jac_str *jac_str_title(jac_str *self) { return restyled(self, TITLE); }
jac_str *jac_str_capitalize(jac_str *self) { return restyled(self, CAPITALIZED); }
jac_str *jac_str_swapcase(jac_str *self) { return restyled(self, SWAPPED); }

INLINE bool all_from(const jac_str *text, const char *at, unsigned classes) {
    while (at < end_of(text)) {
        if (!unit_has(text, read_unit(text, &at), classes)) return false;
    }
    return true;
}

bool jrt_is_all(const jac_str *text, unsigned classes) { return text->size > 0 && all_from(text, text->data, classes); }

bool jac_str_isdecimal(jac_str *self) { return jrt_is_all(self, DECIMAL); }
bool jac_str_isnumeric(jac_str *self) { return jrt_is_all(self, NUMERIC); }
bool jac_str_isprintable(jac_str *self) { return self->size == 0 || jrt_is_all(self, PRINTABLE); }
bool jac_str_isascii(jac_str *self) { return is_narrow(self); }

bool jac_str_isidentifier(jac_str *self) {
    const char *at = self->data;
    return self->size > 0 && unit_has(self, read_unit(self, &at), STARTS_NAME) && all_from(self, at, CONTINUES_NAME);
}

bool jrt_is_cased_as(const jac_str *text, unsigned first, unsigned rest) {
    bool any = false, in_word = false;
    for (const char *at = text->data; at < end_of(text);) {
        uint32_t unit = read_unit(text, &at);
        bool cased = unit_has(text, unit, CASED);
        if (cased && !unit_has(text, unit, in_word ? rest : first)) return false;
        in_word = cased;
        any |= cased;
    }
    return any;
}

bool jac_str_istitle(jac_str *self) { return jrt_is_cased_as(self, UPPER_CASE | TITLE_CASE, LOWER_CASE); }
