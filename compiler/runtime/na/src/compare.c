/* Truth and comparison of any value. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "order.h"
#include "table.h"

enum { UNORDERED = 2 };

static const char *const symbols[] = {"==", "!=", "<", "<=", ">", ">="};
static const char *const method_names[] = {"__eq__", "__ne__", "__lt__", "__le__", "__gt__", "__ge__"};
static const enum jac_comparison mirrored[] = {JAC_EQ, JAC_NE, JAC_GT, JAC_GE, JAC_LT, JAC_LE};

static bool object_truth(jac_value x) {
    jac_value answer;
    jac_entry *method = method_of(x, "__bool__");
    if (method) return jrt_invoke_for(&jac_type_bool, method, x, NULL, &answer) && answer.bits;
    if (method_of(x, "__len__")) return jac_any_len(SPLIT(x)) > 0;
    jac_value value = underlying(x);
    return value.type == x.type || jac_truth(SPLIT(value));
}

bool jac_truth(JAC_VALUE(x)) {
    jac_value x = BOXED(x);
    const jac_range *range = pointer_of(x);
    switch (kind_of(x)) {
    case JAC_FLOAT: return float_of(x.bits) != 0;
    case JAC_STR:
    case JAC_BYTES: return ((jac_str *)pointer_of(x))->size > 0;
    case JAC_LIST:
    case JAC_SEQUENCE:
    case JAC_TUPLE: return item_count(x) > 0;
    case JAC_DICT:
    case JAC_SET:
    case JAC_FROZENSET: return ((jac_table *)pointer_of(x))->length > 0;
    case JAC_RANGE: return jrt_range_count(range->start, range->stop, range->step) != 0;
    case JAC_ENUM:
    case JAC_OBJECT: return object_truth(x);
    default: return x.bits != 0;
    }
}

bool jac_identical(JAC_VALUE(x), JAC_VALUE(y)) {
    return x_bits == y_bits && x_type->kind == y_type->kind && (x_type->kind != JAC_ENUM || x_type == y_type);
}

static bool holds(enum jac_comparison comparison, int order) {
    switch (comparison) {
    case JAC_EQ: return order == 0;
    case JAC_NE: return order != 0;
    case JAC_LT: return order == -1;
    case JAC_LE: return order <= 0;
    case JAC_GT: return order == 1;
    default: return order == 0 || order == 1;
    }
}

int32_t jac_int_float_order(int64_t x, double y) {
    if (isnan(y)) return UNORDERED;
    if ((double)x != y) return ORDER((double)x, y);
    return y >= 0x1p63 ? -1 : ORDER(x, (int64_t)y);
}

static bool is_huge(jac_value x) { return kind_of(x) == JAC_U64 && x.bits > INT64_MAX; }

static int integer_float_order(jac_value x, double y) {
    if (!is_huge(x) || isnan(y)) return jac_int_float_order((int64_t)x.bits, y);
    if ((double)x.bits != y) return ORDER((double)x.bits, y);
    return y >= 0x1p64 ? -1 : ORDER(x.bits, (uint64_t)y);
}

static int number_order(jac_value x, jac_value y) {
    double a = float_of(x.bits), b = float_of(y.bits);
    if (kind_of(x) == JAC_FLOAT && kind_of(y) == JAC_FLOAT) return isnan(a) || isnan(b) ? UNORDERED : ORDER(a, b);
    if (kind_of(y) == JAC_FLOAT) return integer_float_order(x, b);
    if (kind_of(x) == JAC_FLOAT) return isnan(a) ? UNORDERED : -integer_float_order(y, a);
    return is_huge(x) != is_huge(y) ? ORDER(is_huge(x), is_huge(y)) : ORDER((int64_t)x.bits, (int64_t)y.bits);
}

static bool compare_sequences(enum jac_comparison comparison, jac_value x, jac_value y) {
    bool equality = comparison <= JAC_NE;
    if (equality && item_count(x) != item_count(y)) return comparison == JAC_NE;
    for (int64_t i = 0; i < item_count(x) && i < item_count(y); i++) {
        if (jrt_same_item(item_of(x, i), item_of(y, i))) continue;
        if (equality || jac_pending) return comparison == JAC_NE;
        if (i < item_count(x) && i < item_count(y)) return jrt_compare(comparison, item_of(x, i), item_of(y, i));
    }
    return holds(comparison, ORDER(item_count(x), item_count(y)));
}

static bool compare_sets(enum jac_comparison comparison, jac_table *x, jac_table *y) {
    if (comparison == JAC_NE) return !compare_sets(JAC_EQ, x, y);
    if (comparison >= JAC_GT) return compare_sets(mirrored[comparison], y, x);
    return holds(comparison, ORDER(x->length, y->length)) && jrt_is_subset(x, y);
}

static bool ranges_equal(const jac_range *x, const jac_range *y) {
    int64_t count = jrt_range_count(x->start, x->stop, x->step);
    if (count != jrt_range_count(y->start, y->stop, y->step)) return false;
    return count == 0 || (x->start == y->start && (count == 1 || x->step == y->step));
}

static bool structs_equal(const jac_type *type, const void *x, const void *y) {
    FOR_FIELDS (field, type) {
        bool same =
            field->flags & JAC_FIELD_INLINE
                ? structs_equal(field->type, inline_base(x, field), inline_base(y, field))
                : jrt_compare(JAC_EQ, load(field->type, field_slot(x, field)), load(field->type, field_slot(y, field)));
        if (!same) return false;
    }
    return true;
}

/* Equality of what has no order. */
static bool equal(jac_value x, jac_value y) {
    if (kind_of(x) != kind_of(y)) return false;
    if (kind_of(x) == JAC_DICT) return jrt_dicts_equal(pointer_of(x), pointer_of(y));
    if (kind_of(x) == JAC_RANGE) return ranges_equal(pointer_of(x), pointer_of(y));
    if (type_of(x)->flags & JAC_BY_VALUE && type_of(x) == type_of(y))
        return structs_equal(type_of(x), pointer_of(x), pointer_of(y));
    return jac_identical(SPLIT(x), SPLIT(y));
}

/* Asks x's own method, if it has one, and returns whether it had. */
static bool ask(enum jac_comparison comparison, jac_value x, jac_value y, bool *answer) {
    jac_entry *method = method_of(x, method_names[comparison]);
    bool negated = !method && comparison == JAC_NE;
    if (negated) method = method_of(x, method_names[JAC_EQ]);
    if (!method) return false;
    jac_value result = NONE;
    *answer = jrt_invoke(method, x, &y, 1, &result) && jac_truth(SPLIT(result)) != negated;
    release_value(result);
    return true;
}

static bool compare_composites(enum jac_comparison comparison, jac_value x, jac_value y) {
    bool answer;
    if ((is_tuple(x) && is_tuple(y)) || (kind_of(x) == JAC_LIST && kind_of(y) == JAC_LIST))
        return compare_sequences(comparison, x, y);
    if (is_set(x) && is_set(y)) return compare_sets(comparison, pointer_of(x), pointer_of(y));
    if (ask(comparison, x, y, &answer) || ask(mirrored[comparison], y, x, &answer)) return answer;
    if (underlying(x).type != x.type || underlying(y).type != y.type)
        return jrt_compare(comparison, underlying(x), underlying(y));
    if (comparison <= JAC_NE) return equal(x, y) == (comparison == JAC_EQ);
    RAISE(TypeError, "'%s' not supported between instances of '%T' and '%T'", symbols[comparison], x, y);
    return false;
}

bool jrt_compare(enum jac_comparison comparison, jac_value x, jac_value y) {
    if (kind_of(x) == JAC_INT && kind_of(y) == JAC_INT)
        return holds(comparison, ORDER((int64_t)x.bits, (int64_t)y.bits));
    if (is_number(x) && is_number(y)) return holds(comparison, number_order(x, y));
    if (kind_of(x) == kind_of(y) && is_text(x)) {
        if (comparison <= JAC_NE) return same_text(pointer_of(x), pointer_of(y)) == (comparison == JAC_EQ);
        int32_t difference = jac_str_order(pointer_of(x), pointer_of(y));
        return holds(comparison, ORDER(difference, 0));
    }
    int order = plain_order(x, y);
    if (order != NOT_PLAIN) return holds(comparison, order);
    if (!jrt_descend("in comparison")) return false;
    /* A method could drop the container that lends an operand. */
    bool answer = compare_composites(comparison, retain_value(x), retain_value(y));
    release_value(x);
    release_value(y);
    jrt_ascend();
    return answer && !jac_pending;
}

bool jac_compare(int32_t comparison, JAC_VALUE(x), JAC_VALUE(y)) {
    return jrt_compare((enum jac_comparison)comparison, BOXED(x), BOXED(y));
}

bool jrt_same_item(jac_value x, jac_value y) { return jac_identical(SPLIT(x), SPLIT(y)) || jrt_compare(JAC_EQ, x, y); }
