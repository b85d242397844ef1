/* int. */
#include <math.h>

#include "error.h"
#include "number.h"
#include "unicode.h"

static int64_t overflow(void) {
    if (!jac_pending) jrt_raise_fault(JAC_FAULT_OVERFLOW);
    return 0;
}

int64_t jrt_checked_add(int64_t x, int64_t y) {
    int64_t sum;
    return __builtin_add_overflow(x, y, &sum) ? overflow() : sum;
}

int64_t jrt_checked_multiply(int64_t x, int64_t y) {
    int64_t product;
    return __builtin_mul_overflow(x, y, &product) ? overflow() : product;
}

static int64_t with_sign(uint64_t magnitude, bool negative) {
    return magnitude > (uint64_t)INT64_MAX + negative ? overflow() : (int64_t)(negative ? -magnitude : magnitude);
}

int64_t jac_int_power(int64_t base, int64_t exponent) {
    if (exponent < 0 && base == 0) RAISE(ZeroDivisionError, "0.0 cannot be raised to a negative power");
    else if (exponent < 0) jrt_raise_fault(JAC_FAULT_NEGATIVE_EXPONENT);
    int64_t power = 1;
    for (; exponent > 0; exponent >>= 1) {
        if (exponent & 1) power = jrt_checked_multiply(power, base);
        if (exponent > 1) base = jrt_checked_multiply(base, base);
    }
    return power;
}

/* Long division to 63 bits, with the rest in the last one, so that the conversion rounds once. */
double jrt_divide_wide(int64_t x, int64_t y) {
    if (y == 0) {
        jrt_raise_fault(JAC_FAULT_INT_DIVIDE);
        return 0;
    }
    uint64_t divisor = magnitude_of(y), quotient = magnitude_of(x) / divisor, rest = magnitude_of(x) % divisor;
    int exponent = 0;
    for (; rest && bit_length(quotient) < 63; exponent--) {
        rest *= 2;
        quotient = quotient * 2 + (rest >= divisor);
        if (rest >= divisor) rest -= divisor;
    }
    double magnitude = ldexp((double)(quotient | (rest != 0)), exponent);
    return (x < 0) != (y < 0) ? -magnitude : magnitude;
}

static uint64_t multiply_mod(uint64_t x, uint64_t y, uint64_t modulus) {
    if ((x | y) >> 32 == 0) return x * y % modulus;
    return (uint64_t)(__extension__(unsigned __int128) x * y % modulus);
}

/* Extended Euclid, on coefficients that are kept reduced. */
static uint64_t inverse_mod(uint64_t x, uint64_t modulus) {
    uint64_t a = modulus, b = x, a_factor = 0, b_factor = 1 % modulus;
    while (b) {
        uint64_t rest = a % b, factor = (a_factor + modulus - multiply_mod(a / b, b_factor, modulus)) % modulus;
        a = b, a_factor = b_factor;
        b = rest, b_factor = factor;
    }
    if (a != 1) RAISE(ValueError, "base is not invertible for the given modulus");
    return a_factor;
}

int64_t jac_pow_mod(int64_t base, int64_t exp, int64_t mod) {
    if (mod == 0) {
        RAISE(ValueError, "pow() 3rd argument cannot be 0");
        return 0;
    }
    uint64_t modulus = magnitude_of(mod), factor = magnitude_of(base) % modulus, power = 1 % modulus;
    if (base < 0 && factor) factor = modulus - factor;
    if (exp < 0) factor = inverse_mod(factor, modulus);
    for (uint64_t left = magnitude_of(exp); left; left >>= 1) {
        if (left & 1) power = multiply_mod(power, factor, modulus);
        factor = multiply_mod(factor, factor, modulus);
    }
    return (int64_t)(mod < 0 && power ? power - modulus : power);
}

int64_t jac_round_int(int64_t number, int64_t ndigits) {
    if (ndigits >= 0) return number;
    if (ndigits < -19) return 0;
    uint64_t unit = 1;
    for (; ndigits < 0; ndigits++) unit *= 10;
    uint64_t units = magnitude_of(number) / unit, rest = magnitude_of(number) % unit;
    units += rest > unit / 2 || (rest == unit / 2 && units % 2);
    return with_sign(units * unit, number < 0);
}

static jac_str *in_ascii(jac_str *text) {
    if (is_narrow(text)) return retain(text);
    writer out = {0};
    for (const char *at = text->data; at < end_of(text);) {
        uint32_t code = read_code(&at);
        int digit = jrt_decimal_value(code);
        if (code < ASCII_COUNT) write_byte(&out, (char)code);
        else if (digit >= 0) write_byte(&out, (char)('0' + digit));
        else write_byte(&out, unit_has(text, code, SPACE) ? ' ' : '?');
    }
    return finish_str(&out);
}

jac_str *jrt_plain_number(jac_str *text) {
    jac_str *ascii = in_ascii(text);
    const char *from = ascii->data, *to = end_of(ascii);
    while (from < to && is_blank(*from)) from++;
    while (from < to && is_blank(to[-1])) to--;
    jac_str *plain = jrt_part(ascii, from, to);
    release(ascii);
    return plain;
}

static int prefixed_base(const char *at) {
    switch (at[0] == '0' ? lower_case(at[1]) : 0) {
    case 'x': return 16;
    case 'o': return 8;
    case 'b': return 2;
    default: return 0;
    }
}

/* Returns whether the text is well formed. It may also raise OverflowError. */
static bool parse_int(const jac_str *text, int base, int64_t *out) {
    const char *at = text->data + (text->data[0] == '-' || text->data[0] == '+');
    int prefixed = prefixed_base(at);
    bool only_zeros = base == 0 && !prefixed && *at == '0', too_large = false;
    if (base == 0) base = prefixed ? prefixed : 10;
    if (prefixed == base) at += at[2] == '_' ? 3 : 2;
    uint64_t magnitude = 0;
    do {
        int digit = digit_value(*at++);
        if (digit >= base || (only_zeros && digit)) return false;
        too_large |= __builtin_mul_overflow(magnitude, base, &magnitude);
        too_large |= __builtin_add_overflow(magnitude, digit, &magnitude);
        if (at[0] == '_' && digit_value(at[1]) < base) at++;
    } while (at < end_of(text));
    *out = too_large ? overflow() : with_sign(magnitude, text->data[0] == '-');
    return true;
}

int64_t jac_int_new_str(jac_str *x, int64_t base) {
    if (base < 0 || base == 1 || base > 36) {
        RAISE(ValueError, "int() base must be >= 2 and <= 36, or 0");
        return 0;
    }
    int64_t value = 0;
    jac_str *plain = jrt_plain_number(x);
    if (!parse_int(plain, (int)base, &value))
        RAISE(ValueError, "invalid literal for int() with base %d: %R", base, box(x));
    release(plain);
    return value;
}

int64_t jac_int_new_any(JAC_VALUE(x)) {
    jac_value x = underlying(BOXED(x)), value;
    jac_entry *method = method_of(BOXED(x), "__int__");
    if (!method) method = method_of(BOXED(x), "__index__");
    if (method) return jrt_invoke_for(&jac_type_int, method, BOXED(x), NULL, &value) ? (int64_t)value.bits : 0;
    if (is_integer(x)) return (int64_t)x.bits;
    if (kind_of(x) == JAC_FLOAT) return float_to_int(float_of(x.bits));
    if (is_text(x)) return jac_int_new_str(pointer_of(x), 10);
    RAISE(TypeError, "int() argument must be a string, a bytes-like object or a real number, not '%T'", x);
    return 0;
}

static jac_str *in_base(int64_t x, unsigned base, const char *prefix) {
    writer out = {0};
    jrt_write_format(&out, "%s%s", x < 0 ? "-" : "", prefix);
    jrt_write_digits(&out, magnitude_of(x), base, 1);
    return finish_str(&out);
}

jac_str *jac_hex(int64_t x) { return in_base(x, 16, "0x"); }
jac_str *jac_oct(int64_t x) { return in_base(x, 8, "0o"); }
jac_str *jac_bin(int64_t x) { return in_base(x, 2, "0b"); }

static bool is_little(const jac_str *byteorder) {
    bool little = equals_c(byteorder, "little");
    if (!little && !equals_c(byteorder, "big")) RAISE(ValueError, "byteorder must be either 'little' or 'big'");
    return little;
}

jac_str *jac_int_to_bytes(int64_t self, int64_t length, jac_str *byteorder, bool is_signed) {
    bool little = is_little(byteorder);
    int needed = bit_length((uint64_t)(self < 0 ? ~self : self)) + (is_signed && self != 0);
    if (jac_pending) return NULL;
    if (length < 0) RAISE(ValueError, "length argument must be non-negative");
    else if (self < 0 && !is_signed) RAISE(OverflowError, "can't convert negative int to unsigned");
    else if ((needed + 7) / 8 > length) RAISE(OverflowError, "int too big to convert");
    jac_str *bytes = jac_pending ? NULL : jac_bytes_new(length);
    for (int64_t i = 0; bytes && i < length; i++, self >>= 8) bytes->data[little ? i : length - 1 - i] = (char)self;
    return bytes;
}

int64_t jac_int_from_bytes(jac_str *bytes, jac_str *byteorder, bool is_signed) {
    bool little = is_little(byteorder);
    int64_t value = 0;
    for (int64_t i = 0; i < bytes->size; i++) {
        char byte = bytes->data[little ? bytes->size - 1 - i : i];
        value = jrt_checked_multiply(value, 256) + (i == 0 && is_signed ? (int8_t)byte : (uint8_t)byte);
    }
    return value;
}

int64_t jac_int_from_bytes_items(jac_list *bytes, jac_str *byteorder, bool is_signed) {
    jac_str *packed_bytes = jac_bytes_new_items(bytes);
    int64_t value = packed_bytes ? jac_int_from_bytes(packed_bytes, byteorder, is_signed) : 0;
    release(packed_bytes);
    return value;
}

jac_object *jac_int_as_integer_ratio(int64_t self) {
    return jrt_tuple_of(&jrt_type_int_pair, (jac_value[]){box_int(self), box_int(1)});
}
int64_t jac_int_conjugate(int64_t self) { return self; }

bool jac_int_is_integer(int64_t self) {
    (void)self;
    return true;
}
