/* float. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"

enum { HUGE_EXPONENT = 1000000000 };

void jrt_raise_not_integral(double x) {
    if (isnan(x)) RAISE(ValueError, "cannot convert float NaN to integer");
    else if (isinf(x)) RAISE(OverflowError, "cannot convert float infinity to integer");
    else jrt_raise_fault(JAC_FAULT_OVERFLOW);
}

void jrt_raise_domain_error(void) { RAISE(ValueError, "math domain error"); }

void jrt_check_power(double base, double exponent, double power) {
    if (!isfinite(base) || !isfinite(exponent)) return;
    if (base == 0) {
        RAISE(ZeroDivisionError, "0.0 cannot be raised to a negative power");
    } else if (isnan(power)) {
        RAISE(ValueError, "negative number cannot be raised to a fractional power");
    } else {
        RAISE(OverflowError, "(34, 'Numerical result out of range')");
    }
}

double jac_float_modulo(double x, double y) {
    double rest = fmod(x, y);
    if (rest == 0) return copysign(0, y);
    return (rest < 0) != (y < 0) ? rest + y : rest;
}

/* Taking the exact remainder away first leaves a quotient that is within rounding of a whole number. */
double jac_float_floor_divide(double x, double y) {
    double rest = fmod(x, y), quotient = (x - rest) / y;
    if (rest != 0 && (rest < 0) != (y < 0)) quotient -= 1;
    if (quotient == 0) return copysign(0, x / y);
    return floor(quotient) + (quotient - floor(quotient) > 0.5);
}

double jac_round_digits(double number, int64_t ndigits) {
    if (!isfinite(number) || ndigits > -LEAST_EXPONENT) return number;
    decimal exact;
    jrt_exact_decimal(number, &exact);
    jrt_round_decimal(&exact, ndigits < LEAST_EXPONENT ? -1 : exact.point + ndigits);
    writer digits = {0};
    jrt_write(&digits, exact.digits, (size_t)exact.count);
    double rounded = jrt_scale_digits(&digits, exact.point - exact.count);
    if (isinf(rounded)) RAISE(OverflowError, "rounded value too large to represent");
    return copysign(rounded, number);
}

/* Neumaier's summation. */
double jac_sum_floats(jac_list *items, double start) {
    double sum = start, lost = 0;
    for (int64_t i = 0; i < items->length; i++) {
        double item = floats_of(items)[i], next = sum + item;
        lost += fabs(sum) >= fabs(item) ? (sum - next) + item : (item - next) + sum;
        sum = next;
    }
    return lost != 0 && isfinite(lost) ? sum + lost : sum;
}

/* Reads a number's text, which a NUL follows. */
typedef struct scanner {
    const char *at, *end;
    int base;
} scanner;

static bool accept(scanner *in, const char *word) {
    size_t size = strlen(word);
    for (size_t i = 0; i < size; i++) {
        if (lower_case(in->at[i]) != word[i]) return false;
    }
    in->at += size;
    return true;
}

static bool accept_minus(scanner *in) { return !accept(in, "+") && accept(in, "-"); }

/* Copies digits, which in decimal may have single underscores between them, and counts them. */
static int64_t scan_digits(scanner *in, writer *digits) {
    int64_t count = 0;
    for (; digit_value(*in->at) < in->base; count++) {
        write_byte(digits, *in->at++);
        if (in->base == 10 && in->at[0] == '_' && digit_value(in->at[1]) < 10) in->at++;
    }
    return count;
}

static bool scan_exponent(scanner *in, int64_t *exponent) {
    bool negative = accept_minus(in), any = false;
    for (; digit_value(*in->at) < 10 || (any && *in->at == '_' && digit_value(in->at[1]) < 10); in->at++, any = true) {
        if (*in->at != '_' && *exponent < HUGE_EXPONENT) *exponent = *exponent * 10 + digit_value(*in->at);
    }
    if (negative) *exponent = -*exponent;
    return any;
}

/* The double nearest to hexadecimal digits * 2^exponent. */
static double scale_hex(writer *digits, int64_t exponent) {
    uint64_t mantissa = 0;
    for (size_t i = 0; i < digits->size; i++) {
        unsigned digit = (unsigned)digit_value(digits->data[i]);
        exponent += mantissa >> 59 ? 4 : 0;
        mantissa = mantissa >> 59 ? mantissa | (digit != 0) : mantissa << 4 | digit;
    }
    jrt_discard(digits);
    int64_t excess = bit_length(mantissa) - MANTISSA_BITS;
    if (excess < LEAST_EXPONENT - exponent) excess = LEAST_EXPONENT - exponent;
    if (excess > 63) return 0;
    if (excess > 0) {
        uint64_t half = (uint64_t)1 << (excess - 1), rest = mantissa & (2 * half - 1);
        mantissa >>= excess;
        mantissa += rest > half || (rest == half && mantissa % 2);
        exponent += excess;
    }
    double x = ldexp((double)mantissa, exponent > HUGE_EXPONENT ? HUGE_EXPONENT : (int)exponent);
    if (isinf(x)) RAISE(OverflowError, "hexadecimal value too large to represent as a float");
    return x;
}

static bool scan_magnitude(scanner *in, double *out) {
    *out = accept(in, "infinity") || accept(in, "inf") ? INFINITY : accept(in, "nan") ? NAN : 0;
    if (*out != 0) return in->at == in->end;
    if (in->base == 16) accept(in, "0x");
    writer digits = {0};
    int64_t exponent = 0, whole = scan_digits(in, &digits), places = accept(in, ".") ? scan_digits(in, &digits) : 0;
    bool well_formed = whole + places > 0 &&
                       (!accept(in, in->base == 10 ? "e" : "p") || scan_exponent(in, &exponent)) && in->at == in->end;
    if (!well_formed) jrt_discard(&digits);
    else
        *out =
            in->base == 10 ? jrt_scale_digits(&digits, exponent - places) : scale_hex(&digits, exponent - 4 * places);
    return well_formed;
}

static double parse_float(jac_str *text, int base, const char *complaint) {
    jac_str *plain = jrt_plain_number(text);
    scanner in = {plain->data, end_of(plain), base};
    bool negative = accept_minus(&in);
    double magnitude;
    if (!scan_magnitude(&in, &magnitude)) RAISE(ValueError, complaint, box(text));
    release(plain);
    return negative ? -magnitude : magnitude;
}

double jac_float_new_str(jac_str *x) { return parse_float(x, 10, "could not convert string to float: %R"); }
double jac_float_fromhex(jac_str *text) { return parse_float(text, 16, "invalid hexadecimal floating-point string"); }

double jac_float_new_any(JAC_VALUE(x)) {
    jac_value x = underlying(BOXED(x)), value;
    jac_entry *method = method_of(BOXED(x), "__float__");
    if (method) return jrt_invoke_for(&jac_type_float, method, BOXED(x), NULL, &value) ? float_of(value.bits) : 0;
    if (is_number(x)) return number_as_float(x);
    if (is_text(x)) return jac_float_new_str(pointer_of(x));
    RAISE(TypeError, "float() argument must be a string or a real number, not '%T'", x);
    return 0;
}

jac_str *jac_float_hex(double self) {
    if (!isfinite(self)) return jrt_text(box_float(self));
    int exponent;
    uint64_t mantissa = decompose(self, &exponent), one = (uint64_t)1 << (MANTISSA_BITS - 1);
    exponent = mantissa ? exponent + MANTISSA_BITS - 1 : 0;
    writer out = {0};
    jrt_write_format(&out, "%s0x%d.", signbit(self) ? "-" : "", (int64_t)(mantissa / one));
    jrt_write_digits(&out, mantissa % one, 16, mantissa ? 13 : 1);
    jrt_write_format(&out, "p%s%d", exponent < 0 ? "" : "+", (int64_t)exponent);
    return finish_str(&out);
}

jac_object *jac_float_as_integer_ratio(double self) {
    if (isnan(self)) RAISE(ValueError, "cannot convert NaN to integer ratio");
    if (isinf(self)) RAISE(OverflowError, "cannot convert Infinity to integer ratio");
    int64_t denominator = 1;
    for (; !jac_pending && self != floor(self); self *= 2) denominator = jrt_checked_multiply(denominator, 2);
    if (jac_pending) return NULL;
    return jrt_tuple_of(&jrt_type_int_pair, (jac_value[]){box_int(float_to_int(self)), box_int(denominator)});
}

double jac_float_conjugate(double self) { return self; }
bool jac_float_is_integer(double self) { return isfinite(self) && self == floor(self); }
