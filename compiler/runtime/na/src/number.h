/* Numbers, and their conversion to and from decimal. */
#ifndef JAC_NUMBER_H
#define JAC_NUMBER_H

#include "text.h"

enum { MANTISSA_BITS = 53, LEAST_EXPONENT = -1074 };

INLINE int bit_length(uint64_t x) { return x ? 64 - __builtin_clzll(x) : 0; }
INLINE bool is_exact_as_float(int64_t x) { return magnitude_of(x) <= (uint64_t)1 << MANTISSA_BITS; }

/* Gives the magnitude of a finite x as mantissa * 2^exponent. */
INLINE uint64_t decompose(double x, int *exponent) {
    const uint64_t implied = (uint64_t)1 << (MANTISSA_BITS - 1);
    int biased = (int)(bits_of(x) >> (MANTISSA_BITS - 1) & 0x7ff);
    *exponent = LEAST_EXPONENT + (biased ? biased - 1 : 0);
    return (bits_of(x) & (implied - 1)) | (biased ? implied : 0);
}

COLD void jrt_raise_not_integral(double x);
COLD void jrt_raise_domain_error(void);
COLD void jrt_check_power(double base, double exponent, double power);
double jrt_divide_wide(int64_t x, int64_t y);

INLINE int64_t float_to_int(double x) {
    if (LIKELY(x >= -0x1p63 && x < 0x1p63)) return (int64_t)x;
    jrt_raise_not_integral(x);
    return 0;
}

/* The value of a digit in a base of up to 36, or else 36. */
INLINE int digit_value(char c) {
    char letter = lower_case(c);
    return c >= '0' && c <= '9' ? c - '0' : letter >= 'a' && letter <= 'z' ? letter - 'a' + 10 : 36;
}

/* A number's text without surrounding white space, and with the digits of any script in ASCII. */
jac_str *jrt_plain_number(jac_str *text);

/* Arithmetic that raises OverflowError, and then gives 0. */
int64_t jrt_checked_add(int64_t x, int64_t y);
int64_t jrt_checked_multiply(int64_t x, int64_t y);

/* The magnitude 0.DIGITS * 10^point, without trailing zeros. Zero has no digits and a point of 1. */
typedef struct decimal {
    int count, point;
    char digits[792]; /* every double has an exact expansion that fits */
} decimal;

void jrt_exact_decimal(double x, decimal *out);
/* The fewest digits that read back as x. */
void jrt_shortest_decimal(double x, decimal *out);
/* Keeps a number of digits, which may be 0 or less, and rounds half to even. */
void jrt_round_decimal(decimal *number, int64_t keep);
/* The double nearest to digits * 10^exponent. The writer holds the digits, and is discarded. */
double jrt_scale_digits(writer *digits, int64_t exponent);

/* Writes the magnitude of x in the style 'e', 'f' or 'g'; 'r' is that of repr, and 'd' is 'g' with at
 * least one digit after the point. With alternate, a point is always written and 'g' keeps its zeros. */
void jrt_write_float(writer *out, double x, char style, int64_t precision, bool alternate);

#endif
