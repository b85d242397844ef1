/* complex. */
#include <math.h>

#include "error.h"
#include "number.h"

typedef struct parts {
    double real, imag;
} parts;

struct jac_complex {
    jac_object head;
    parts value;
};

static const parts one = {1, 0};

static jac_complex *made(parts value) {
    if (jac_pending) return NULL;
    jac_complex *number = (jac_complex *)allocate(&jac_type_complex, sizeof *number, false);
    number->value = value;
    return number;
}

static bool is_zero(parts x) { return x.real == 0 && x.imag == 0; }
static parts sum(parts x, parts y) { return (parts){x.real + y.real, x.imag + y.imag}; }
static parts difference(parts x, parts y) { return (parts){x.real - y.real, x.imag - y.imag}; }
static parts product(parts x, parts y) {
    return (parts){x.real * y.real - x.imag * y.imag, x.real * y.imag + x.imag * y.real};
}

/* Smith's method, which scales by the divisor's larger part to avoid overflow. */
static parts quotient(parts x, parts y) {
    if (is_zero(y)) RAISE(ZeroDivisionError, "complex division by zero");
    if (fabs(y.real) >= fabs(y.imag)) {
        double ratio = y.imag / y.real, scale = y.real + y.imag * ratio;
        return (parts){(x.real + x.imag * ratio) / scale, (x.imag - x.real * ratio) / scale};
    }
    double ratio = y.real / y.imag, scale = y.real * ratio + y.imag;
    return (parts){(x.real * ratio + x.imag) / scale, (x.imag * ratio - x.real) / scale};
}

static parts whole_power(parts x, int exponent) {
    if (exponent < 0) return quotient(one, whole_power(x, -exponent));
    parts result = one;
    for (; exponent > 0; exponent /= 2, x = product(x, x)) {
        if (exponent % 2) result = product(result, x);
    }
    return result;
}

static parts polar_power(parts x, parts y) {
    if (is_zero(x)) return (parts){0, 0};
    double radius = hypot(x.real, x.imag), angle = atan2(x.imag, x.real);
    double size = pow(radius, y.real), turn = angle * y.real;
    if (y.imag != 0) {
        size /= exp(angle * y.imag);
        turn += y.imag * log(radius);
    }
    return (parts){size * cos(turn), size * sin(turn)};
}

static parts power(parts x, parts y) {
    if (is_zero(x) && (y.imag != 0 || y.real < 0)) {
        RAISE(ZeroDivisionError, "0.0 to a negative or complex power");
        return x;
    }
    bool is_small_whole = y.imag == 0 && y.real == floor(y.real) && fabs(y.real) <= 100;
    parts result = is_small_whole ? whole_power(x, (int)y.real) : polar_power(x, y);
    if (isinf(result.real) || isinf(result.imag)) RAISE(OverflowError, "complex exponentiation");
    return result;
}

/* Reads a complex or any other number. */
static bool parts_of(jac_value x, parts *out) {
    bool is_complex = type_of(x) == &jac_type_complex;
    *out = is_complex ? ((jac_complex *)pointer_of(x))->value : (parts){number_as_float(x), 0};
    return is_complex || is_number(x);
}

static jac_value operate(parts (*operation)(parts, parts), const char *symbol, jac_value x, jac_value y) {
    parts a, b;
    if (parts_of(x, &a) && parts_of(y, &b)) return box(made(operation(a, b)));
    RAISE(TypeError, "unsupported operand type(s) for %s: '%T' and '%T'", symbol, x, y);
    return NONE;
}

#define OPERATOR(name, symbol, operation)                                              \
    jac_complex *jac_complex_##name(jac_complex *self, jac_complex *other) {           \
        return made(operation(self->value, other->value));                             \
    }                                                                                  \
    jac_complex *jac_complex_##name##_float(jac_complex *self, double other) {         \
        return made(operation(self->value, (parts){other, 0}));                        \
    }                                                                                  \
    jac_complex *jac_complex_r##name(jac_complex *self, double other) {                \
        return made(operation((parts){other, 0}, self->value));                        \
    }                                                                                  \
    DEFINE_ENTRY(jac_complex, name, 1, operate(operation, symbol, box(self), args[0])) \
    DEFINE_ENTRY(jac_complex, r##name, 1, operate(operation, symbol, args[0], box(self)))

OPERATOR(add, "+", sum)
OPERATOR(sub, "-", difference)
OPERATOR(mul, "*", product)
OPERATOR(truediv, "/", quotient)
OPERATOR(pow, "** or pow()", power)

jac_complex *jac_complex_new(double real, double imag) { return made((parts){real, imag}); }
double jac_complex_real(jac_complex *self) { return self->value.real; }
double jac_complex_imag(jac_complex *self) { return self->value.imag; }
jac_complex *jac_complex_conjugate(jac_complex *self) { return jac_complex_new(self->value.real, -self->value.imag); }
jac_complex *jac_complex_neg(jac_complex *self) { return jac_complex_new(-self->value.real, -self->value.imag); }
jac_complex *jac_complex_pos(jac_complex *self) { return retain(self); }
double jac_abs_complex(jac_complex *x) { return hypot(x->value.real, x->value.imag); }

/* As the repr of a float, but for the ".0" of a whole number. */
static void write_part(writer *out, double x, const char *plus) {
    jrt_write_c(out, signbit(x) && !isnan(x) ? "-" : plus);
    jrt_write_float(out, x, 'r', 0, false);
    if (memcmp(out->data + out->size - 2, ".0", 2) == 0) out->size -= 2;
}

static jac_str *spelling(parts x) {
    writer out = {0};
    bool has_real = x.real != 0 || signbit(x.real);
    if (has_real) {
        write_byte(&out, '(');
        write_part(&out, x.real, "");
    }
    write_part(&out, x.imag, has_real ? "+" : "");
    jrt_write_c(&out, has_real ? "j)" : "j");
    return finish_str(&out);
}

static bool equals(parts x, jac_value other) {
    parts y;
    if (is_number(other)) return x.imag == 0 && jrt_compare(JAC_EQ, box_float(x.real), other);
    return parts_of(other, &y) && x.real == y.real && x.imag == y.imag;
}

static int64_t hash_parts(parts x) {
    return (int64_t)((uint64_t)jrt_hash(box_float(x.real)) + 1000003 * (uint64_t)jrt_hash(box_float(x.imag)));
}

DEFINE_ENTRY(jac_complex, repr, 0, box(spelling(self->value)))
DEFINE_ENTRY(jac_complex, eq, 1, box_bool(equals(self->value, args[0])))
DEFINE_ENTRY(jac_complex, hash, 0, box_int(hash_parts(self->value)))
DEFINE_ENTRY(jac_complex, bool, 0, box_bool(!is_zero(self->value)))
DEFINE_ENTRY(jac_complex, neg, 0, box(jac_complex_neg(self)))
DEFINE_ENTRY(jac_complex, pos, 0, box(jac_complex_pos(self)))
DEFINE_ENTRY(jac_complex, abs, 0, box_float(jac_abs_complex(self)))
DEFINE_ENTRY(jac_complex, conjugate, 0, box(jac_complex_conjugate(self)))
DEFINE_ENTRY(jac_complex, real, 0, box_float(self->value.real))
DEFINE_ENTRY(jac_complex, imag, 0, box_float(self->value.imag))

static const jac_method methods[] = {
    SPECIAL(add),
    SPECIAL(radd),
    SPECIAL(sub),
    SPECIAL(rsub),
    SPECIAL(mul),
    SPECIAL(rmul),
    SPECIAL(truediv),
    SPECIAL(rtruediv),
    SPECIAL(pow),
    SPECIAL(rpow),
    SPECIAL(repr),
    SPECIAL(eq),
    SPECIAL(hash),
    SPECIAL(bool),
    SPECIAL(neg),
    SPECIAL(pos),
    SPECIAL(abs),
    ENTRY(conjugate, JAC_METHOD),
    ENTRY(real, JAC_GETTER),
    ENTRY(imag, JAC_GETTER),
};

const jac_type jac_type_complex = {.kind = JAC_OBJECT,
                                   .storage = JAC_STORE_POINTER,
                                   .flags = JAC_LEAF,
                                   .size = sizeof(jac_complex),
                                   .name = "complex",
                                   .methods = methods,
                                   .method_count = COUNT(methods)};
