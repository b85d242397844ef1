/* Classes and cases of characters. */
#ifndef JAC_UNICODE_H
#define JAC_UNICODE_H

#include "text.h"

/* In the order of the generator's PROPERTIES. */
enum character_class {
    ALPHABETIC = 1 << 0,
    DECIMAL = 1 << 1,
    DIGIT = 1 << 2,
    NUMERIC = 1 << 3,
    LOWER_CASE = 1 << 4,
    UPPER_CASE = 1 << 5,
    TITLE_CASE = 1 << 6,
    SPACE = 1 << 7,
    PRINTABLE = 1 << 8,
    STARTS_NAME = 1 << 9,
    CONTINUES_NAME = 1 << 10,
    CASE_IGNORABLE = 1 << 11,
    CASED = LOWER_CASE | UPPER_CASE | TITLE_CASE,
};

enum letter_case { TO_LOWER, TO_UPPER, TO_TITLE, TO_FOLDED };

extern const uint16_t jrt_ascii_classes[ASCII_COUNT];

unsigned jrt_classes(uint32_t code);
void jrt_write_in_case(writer *out, uint32_t code, enum letter_case wanted);
/* The value of a decimal digit of any script, or -1. */
int jrt_decimal_value(uint32_t code);

/* Whether a text has characters, and each is in one of some classes. */
bool jrt_is_all(const jac_str *text, unsigned classes);
/* Whether a text has cased characters, and each is in the classes for its place in a word. */
bool jrt_is_cased_as(const jac_str *text, unsigned first, unsigned rest);

/* Whether a unit is in any of some classes. In a bytes, only ASCII has any, and its separators are not spaces. */
INLINE bool unit_has(const jac_str *text, uint32_t unit, unsigned classes) {
    if (is_bytes(text) && (unit >= ASCII_COUNT || (unit >= 0x1c && unit <= 0x1f))) return false;
    return (unit < ASCII_COUNT ? jrt_ascii_classes[unit] : jrt_classes(unit)) & classes;
}

#endif
