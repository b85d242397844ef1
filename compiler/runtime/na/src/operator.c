/* Arithmetic on values whose types are known only at run time. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"

#define OPERATOR(symbol, name) {symbol, "__" name "__", "__r" name "__"}

static const struct operator_names {
    const char *symbol, *method, *reflected;
} operators[] = {
    OPERATOR("+", "add"),           OPERATOR("-", "sub"),       OPERATOR("*", "mul"),
    OPERATOR("/", "truediv"),       OPERATOR("//", "floordiv"), OPERATOR("%", "mod"),
    OPERATOR("** or pow()", "pow"), OPERATOR("<<", "lshift"),   OPERATOR(">>", "rshift"),
    OPERATOR("&", "and"),           OPERATOR("|", "or"),        OPERATOR("^", "xor"),
    OPERATOR("@", "matmul"),        OPERATOR("-", "neg"),       OPERATOR("+", "pos"),
    OPERATOR("~", "invert"),
};

/* What an operation gives if it does not apply to its operands. */
#define UNSUPPORTED ((jac_value){0})

static jac_value fault(enum jac_fault which) {
    jrt_raise_fault(which);
    return NONE;
}

static jac_value float_operation(enum jac_operator op, double x, double y) {
    switch (op) {
    case JAC_ADD: return box_float(x + y);
    case JAC_SUB: return box_float(x - y);
    case JAC_MUL: return box_float(x * y);
    case JAC_DIV: return y == 0 ? fault(JAC_FAULT_FLOAT_DIVIDE) : box_float(x / y);
    case JAC_FLOOR_DIV: return y == 0 ? fault(JAC_FAULT_FLOAT_FLOOR_DIVIDE) : box_float(jac_float_floor_divide(x, y));
    case JAC_MOD: return y == 0 ? fault(JAC_FAULT_FLOAT_MODULO) : box_float(jac_float_modulo(x, y));
    case JAC_POW: return box_float(jac_float_power(x, y));
    default: return UNSUPPORTED;
    }
}

static jac_value int_division(enum jac_operator op, int64_t x, int64_t y) {
    if (y == 0) return fault(op == JAC_MOD ? JAC_FAULT_INT_MODULO : JAC_FAULT_INT_FLOOR_DIVIDE);
    if (y == -1) return box_int(op == JAC_MOD ? 0 : jrt_checked_multiply(x, y));
    bool inexact_below = x % y != 0 && (x < 0) != (y < 0);
    return box_int(op == JAC_MOD ? x % y + (inexact_below ? y : 0) : x / y - inexact_below);
}

static jac_value int_shift(enum jac_operator op, int64_t x, int64_t y) {
    if (y < 0) return fault(JAC_FAULT_NEGATIVE_SHIFT);
    if (op == JAC_RIGHT_SHIFT || x == 0) return box_int(x >> (y < 63 ? y : 63));
    return y > 63 || (int64_t)((uint64_t)x << y) >> y != x ? fault(JAC_FAULT_OVERFLOW)
                                                           : box_int((int64_t)((uint64_t)x << y));
}

static jac_value int_operation(enum jac_operator op, int64_t x, int64_t y) {
    int64_t difference;
    switch (op) {
    case JAC_ADD: return box_int(jrt_checked_add(x, y));
    case JAC_SUB: return __builtin_sub_overflow(x, y, &difference) ? fault(JAC_FAULT_OVERFLOW) : box_int(difference);
    case JAC_MUL: return box_int(jrt_checked_multiply(x, y));
    case JAC_DIV: return box_float(jac_int_divide(x, y));
    case JAC_FLOOR_DIV:
    case JAC_MOD: return int_division(op, x, y);
    case JAC_POW: return y < 0 ? float_operation(op, (double)x, (double)y) : box_int(jac_int_power(x, y));
    case JAC_LEFT_SHIFT:
    case JAC_RIGHT_SHIFT: return int_shift(op, x, y);
    case JAC_BIT_AND: return box_int(x & y);
    case JAC_BIT_OR: return box_int(x | y);
    case JAC_BIT_XOR: return box_int(x ^ y);
    default: return UNSUPPORTED;
    }
}

static bool fits_int(jac_value x) { return kind_of(x) != JAC_U64 || x.bits <= INT64_MAX; }

static jac_value number_operation(enum jac_operator op, jac_value x, jac_value y) {
    if (!is_integer(x) || !is_integer(y)) return float_operation(op, number_as_float(x), number_as_float(y));
    if (!fits_int(x) || !fits_int(y)) return fault(JAC_FAULT_OVERFLOW);
    jac_value result = int_operation(op, (int64_t)x.bits, (int64_t)y.bits);
    bool logical = kind_of(x) == JAC_BOOL && kind_of(y) == JAC_BOOL && op >= JAC_BIT_AND && op <= JAC_BIT_XOR;
    return logical ? box_bool(result.bits) : result;
}

static bool is_formatting(int32_t op, jac_value x) { return op == JAC_MOD && is_text(x); }
static bool is_repeatable(jac_value x) { return kind_of(x) >= JAC_STR && kind_of(x) <= JAC_TUPLE; }

static jac_value repetition(jac_value x, jac_value times) {
    if (!is_integer(times)) {
        RAISE(TypeError, "can't multiply sequence by non-int of type '%T'", times);
        return NONE;
    }
    if (is_text(x)) return box(jac_str_mul(pointer_of(x), (int64_t)times.bits));
    jac_list *items = jrt_as_list(x), *product = jac_list_mul(items, (int64_t)times.bits, jrt_open_type(x));
    release(items);
    return box(product);
}

static jac_value concatenation(jac_value x, jac_value y) {
    if (kind_of(x) != kind_of(y) && !(is_tuple(x) && is_tuple(y))) {
        if (kind_of(x) == JAC_BYTES) RAISE(TypeError, "can't concat %T to bytes", y);
        else RAISE(TypeError, "can only concatenate %T (not \"%T\") to %T", x, y, x);
        return NONE;
    }
    if (is_text(x)) return box(jac_str_add(pointer_of(x), pointer_of(y)));
    jac_list *first = jrt_as_list(x), *second = jrt_as_list(y), *sum = jac_list_add(first, second, jrt_open_type(x));
    release(first);
    release(second);
    return box(sum);
}

static jac_value set_operation(enum jac_operator op, jac_table *x, jac_table *y, const jac_type *type) {
    switch (op) {
    case JAC_SUB: return box(jac_set_sub(x, y, type));
    case JAC_BIT_AND: return box(jac_set_and(x, y, type));
    case JAC_BIT_OR: return box(jac_set_or(x, y, type));
    case JAC_BIT_XOR: return box(jac_set_xor(x, y, type));
    default: return UNSUPPORTED;
    }
}

static jac_value container_operation(enum jac_operator op, jac_value x, jac_value y) {
    if (op == JAC_ADD && is_repeatable(x)) return concatenation(x, y);
    if (op == JAC_MUL && (is_repeatable(x) || is_repeatable(y)))
        return is_repeatable(x) ? repetition(x, y) : repetition(y, x);
    if (is_formatting(op, x)) return box(jac_percent_format(pointer_of(x), SPLIT(y)));
    if (op == JAC_BIT_OR && kind_of(x) == JAC_DICT && kind_of(y) == JAC_DICT)
        return box(jac_dict_or(pointer_of(x), pointer_of(y), &jac_type_dict));
    return is_set(x) && is_set(y) ? set_operation(op, pointer_of(x), pointer_of(y), jrt_open_type(x)) : UNSUPPORTED;
}

/* Calls a method with one argument or null, and returns whether x has it. */
static bool delegate(jac_value x, const char *name, const jac_value *arg, jac_value *out) {
    jac_entry *method = method_of(x, name);
    if (method) jrt_invoke(method, x, arg, arg != NULL, out);
    return method != NULL;
}

void jac_any_binary(int32_t op, JAC_VALUE(x), JAC_VALUE(y), JAC_OUT) {
    jac_value x = BOXED(x), y = BOXED(y);
    const struct operator_names *names = &operators[op];
    if (delegate(x, names->method, &y, out)) return;
    if (!is_formatting(op, x) && delegate(y, names->reflected, &x, out)) return;
    jac_value left = underlying(x), right = is_formatting(op, left) ? y : underlying(y);
    jac_value result = (is_number(left) && is_number(right) ? number_operation : container_operation)(
        (enum jac_operator)op, left, right);
    if (!result.type) RAISE(TypeError, "unsupported operand type(s) for %s: '%T' and '%T'", names->symbol, x, y);
    if (!jac_pending) *out = result;
}

void jac_any_unary(int32_t op, JAC_VALUE(x), JAC_OUT) {
    if (delegate(BOXED(x), operators[op].method, NULL, out)) return;
    jac_value x = underlying(BOXED(x));
    if (is_integer(x))
        *out = number_operation(op == JAC_INVERT ? JAC_BIT_XOR : JAC_MUL, x, box_int(op == JAC_PLUS ? 1 : -1));
    else if (kind_of(x) == JAC_FLOAT && op != JAC_INVERT) *out = op == JAC_NEG ? box_float(-float_of(x.bits)) : x;
    else RAISE(TypeError, "bad operand type for unary %s: '%T'", operators[op].symbol, x);
}

void jac_any_update(JAC_VALUE(x), JAC_VALUE(y), JAC_OUT) {
    jac_value x = BOXED(x), y = BOXED(y);
    if (kind_of(x) != JAC_LIST) {
        if (!delegate(x, "__iadd__", &y, out)) jac_any_binary(JAC_ADD, SPLIT(x), SPLIT(y), out);
        return;
    }
    jac_list *items = jrt_as_list(y);
    if (items) jac_list_extend(pointer_of(x), items);
    release(items);
    if (!jac_pending) *out = retain_value(x);
}

void jac_abs_any(JAC_VALUE(x), JAC_OUT) {
    if (delegate(BOXED(x), "__abs__", NULL, out)) return;
    jac_value x = underlying(BOXED(x));
    if (is_integer(x)) *out = fits_int(x) ? box_int(jac_abs((int64_t)x.bits)) : x;
    else if (kind_of(x) == JAC_FLOAT) *out = box_float(fabs(float_of(x.bits)));
    else RAISE(TypeError, "bad operand type for abs(): '%T'", x);
}

void jac_round_any(JAC_VALUE(number), JAC_VALUE(ndigits), JAC_OUT) {
    jac_value x = underlying(BOXED(number)), ndigits = BOXED(ndigits);
    if (delegate(BOXED(number), "__round__", is_none(ndigits) ? NULL : &ndigits, out)) return;
    if (is_integer(x)) *out = fits_int(x) ? box_int(jac_round_int((int64_t)x.bits, int_or(ndigits, 0))) : x;
    else if (kind_of(x) != JAC_FLOAT) RAISE(TypeError, "type %T doesn't define __round__ method", x);
    else if (is_none(ndigits)) *out = box_int(jac_round(float_of(x.bits)));
    else *out = box_float(jac_round_digits(float_of(x.bits), (int64_t)ndigits.bits));
}
