/* The format-spec language, which % formatting shares. */
#ifndef JAC_FORMAT_H
#define JAC_FORMAT_H

#include "text.h"

/* [[fill]align][sign][z][#][0][width][grouping][.precision][style]; what is absent is 0, or -1 for the precision. */
typedef struct format_spec {
    uint32_t fill, style;
    char align, sign, grouping;
    bool no_negative_zero, alternate, zero_padded;
    int64_t width, precision;
    int64_t least_digits; /* of an integer; only % formatting sets it */
} format_spec;

/* Each writes a value under a spec that suits it. */
void jrt_format_text(writer *out, jac_str *text, const format_spec *spec);
void jrt_format_integer(writer *out, jac_value x, const format_spec *spec);
void jrt_format_float(writer *out, double x, const format_spec *spec);

INLINE bool is_one_of(uint32_t code, const char *choices) {
    return code && code < ASCII_COUNT && strchr(choices, (int)code);
}

/* Reads digits, if there are any. */
int64_t jrt_read_count(const char **at, int64_t fallback);

#endif
