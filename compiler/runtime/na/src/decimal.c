/* Floats in decimal. A double's expansion is finite, so all rounding is done on its exact digits. */
#include <math.h>
#include <stdlib.h>

#include "number.h"

enum { LIMB_DIGITS = 9, LIMB = 1000000000, LIMB_COUNT = sizeof((decimal *)0)->digits / LIMB_DIGITS };

/* A natural number, least significant limb first. */
typedef struct natural {
    int count;
    uint32_t limbs[LIMB_COUNT];
} natural;

static void multiply(natural *n, uint32_t factor) {
    uint64_t carry = 0;
    for (int i = 0; i < n->count || carry; i++) {
        if (i == n->count) n->limbs[n->count++] = 0;
        carry += (uint64_t)n->limbs[i] * factor;
        n->limbs[i] = (uint32_t)(carry % LIMB);
        carry /= LIMB;
    }
}

/* Gives the digits of mantissa * 2^exponent. Below 1, that is mantissa * 5^-exponent with a point in it. */
static void expand(natural *n, uint64_t mantissa, int exponent) {
    for (n->count = 0; mantissa; mantissa /= LIMB) n->limbs[n->count++] = (uint32_t)(mantissa % LIMB);
    for (int left = abs(exponent); left > 0;) {
        uint32_t factor = 1;
        for (int i = 0; i < 13 && left > 0; i++, left--) factor *= exponent < 0 ? 5 : 2;
        multiply(n, factor);
    }
}

/* Spells a number in so many limbs, with leading zeros. */
static void spell(const natural *n, int limbs, char *digits) {
    for (int i = 0; i < limbs; i++) {
        uint32_t limb = i < n->count ? n->limbs[i] : 0;
        char *at = digits + (limbs - i) * LIMB_DIGITS;
        for (int j = 0; j < LIMB_DIGITS; j++, limb /= 10) *--at = (char)('0' + limb % 10);
    }
}

static void trim_zeros(decimal *number) {
    int leading = 0;
    while (number->count > 0 && number->digits[number->count - 1] == '0') number->count--;
    while (leading < number->count && number->digits[leading] == '0') leading++;
    number->count -= leading;
    number->point = number->count ? number->point - leading : 1;
    memmove(number->digits, number->digits + leading, (size_t)number->count);
}

static void set_decimal(decimal *out, const natural *n, int limbs, int exponent) {
    spell(n, limbs, out->digits);
    out->count = limbs * LIMB_DIGITS;
    out->point = out->count + (exponent < 0 ? exponent : 0);
}

void jrt_exact_decimal(double x, decimal *out) {
    int exponent;
    uint64_t mantissa = decompose(x, &exponent);
    int zeros = mantissa ? __builtin_ctzll(mantissa) : -exponent;
    natural n;
    expand(&n, mantissa ? mantissa >> zeros : 0, exponent + zeros);
    set_decimal(out, &n, n.count, exponent + zeros);
    trim_zeros(out);
}

static bool all_zero(const char *digits, int from, int to) {
    while (from < to && digits[from] == '0') from++;
    return from >= to;
}

/* Adds 1 to the last of count digits. Returns false if they were all nines. */
static bool increment(char *digits, int count) {
    while (count > 0 && digits[count - 1] == '9') digits[--count] = '0';
    if (count > 0) digits[count - 1]++;
    return count > 0;
}

static bool rounds_up(const decimal *number, int keep) {
    char next = number->digits[keep];
    if (next != '5') return next > '5';
    return !all_zero(number->digits, keep + 1, number->count) || (keep > 0 && number->digits[keep - 1] % 2);
}

static void cut(decimal *number, int keep, bool up) {
    number->count = keep;
    if (up && !increment(number->digits, keep)) {
        number->digits[0] = '1';
        number->count = 1;
        number->point++;
    }
    trim_zeros(number);
}

void jrt_round_decimal(decimal *number, int64_t keep) {
    if (keep < 0) cut(number, 0, false);
    else if (keep < number->count) cut(number, (int)keep, rounds_up(number, (int)keep));
}

/* A value with up to 15 digits is the only one so short that reads back as its double, and scaling finds it. */
static bool short_decimal(double x, decimal *out) {
    double scale = 1;
    for (int places = 0; places <= 8 && x * scale < 1e15; places++, scale *= 10) {
        uint64_t digits = (uint64_t)(x * scale + 0.5);
        if ((double)digits / scale != x) continue;
        natural n;
        expand(&n, digits, 0);
        set_decimal(out, &n, n.count, -places);
        trim_zeros(out);
        return true;
    }
    return false;
}

/* Any decimal between the midpoints to x's neighbours reads back as x, and so do the midpoints if x is even. */
void jrt_shortest_decimal(double x, decimal *out) {
    if (short_decimal(fabs(x), out)) return;
    int exponent;
    uint64_t mantissa = decompose(x, &exponent);
    bool even = mantissa % 2 == 0, narrow_below = (mantissa & (mantissa - 1)) == 0 && exponent > LEAST_EXPONENT;
    natural n;
    char low[sizeof out->digits], high[sizeof out->digits], above[sizeof out->digits];
    expand(&n, 4 * mantissa + 2, exponent - 2);
    int limbs = n.count, count = limbs * LIMB_DIGITS, keep = 0;
    spell(&n, limbs, high);
    expand(&n, 4 * mantissa - (narrow_below ? 1 : 2), exponent - 2);
    spell(&n, limbs, low);
    expand(&n, 4 * mantissa, exponent - 2);
    set_decimal(out, &n, limbs, exponent - 2);
    while (low[keep] == high[keep]) keep++;
    for (; keep < count; keep++) {
        bool can_lower = memcmp(out->digits, low, (size_t)keep) > 0 || (even && all_zero(low, keep, count));
        memcpy(above, out->digits, (size_t)keep);
        int order = increment(above, keep) ? memcmp(above, high, (size_t)keep) : 1;
        bool can_raise = order < 0 || (order == 0 && (even || !all_zero(high, keep, count)));
        if (!can_lower && !can_raise) continue;
        cut(out, keep, can_raise && (!can_lower || rounds_up(out, keep)));
        return;
    }
    trim_zeros(out);
}

/* Without a point in its input, strtod does not depend on the locale. */
double jrt_scale_digits(writer *digits, int64_t exponent) {
    jrt_write_format(digits, "0e%d", exponent - 1);
    write_byte(digits, '\0');
    double x = strtod(digits->data, NULL);
    jrt_discard(digits);
    return x;
}

static void write_digit_run(writer *out, const decimal *number, int64_t from, int64_t to) {
    for (int64_t i = from; i < to; i++) write_byte(out, i >= 0 && i < number->count ? number->digits[i] : '0');
}

static void write_fixed(writer *out, const decimal *number, int64_t point, int64_t places, bool always_point) {
    write_digit_run(out, number, point > 0 ? 0 : point - 1, point);
    if (places > 0 || always_point) write_byte(out, '.');
    write_digit_run(out, number, point, point + places);
}

static void write_scientific(writer *out, const decimal *number, int64_t places, bool always_point) {
    write_fixed(out, number, 1, places, always_point);
    jrt_write_c(out, number->point > 0 ? "e+" : "e-");
    jrt_write_digits(out, (uint64_t)abs(number->point - 1), 10, 2);
}

static void write_general(writer *out, double x, char style, int64_t precision, bool alternate) {
    decimal number;
    if (precision == 0) precision = 1;
    if (style == 'r') {
        jrt_shortest_decimal(x, &number);
    } else {
        jrt_exact_decimal(x, &number);
        jrt_round_decimal(&number, precision);
    }
    int64_t shown = alternate && style != 'r' ? precision : number.count;
    int64_t widest = style == 'r' ? 16 : style == 'd' ? precision - 1 : precision;
    int64_t places = shown - number.point, fewest = style != 'g';
    if (number.point < -3 || number.point > widest) write_scientific(out, &number, shown - 1, alternate);
    else write_fixed(out, &number, number.point, places > fewest ? places : fewest, alternate);
}

void jrt_write_float(writer *out, double x, char style, int64_t precision, bool alternate) {
    if (!isfinite(x)) {
        jrt_write_c(out, isnan(x) ? "nan" : "inf");
    } else if (style == 'e' || style == 'f') {
        decimal number;
        jrt_exact_decimal(x, &number);
        jrt_round_decimal(&number, precision + (style == 'e' ? 1 : number.point));
        if (style == 'e') write_scientific(out, &number, precision, alternate);
        else write_fixed(out, &number, number.point, precision, alternate);
    } else {
        write_general(out, x, style, precision, alternate);
    }
}
