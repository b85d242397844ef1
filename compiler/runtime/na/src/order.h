/* A shortcut for comparing tuples. */
#ifndef JAC_ORDER_H
#define JAC_ORDER_H

#include "value.h"

enum { NOT_PLAIN = 3 };

#define ORDER(x, y) (((x) > (y)) - ((x) < (y)))

INLINE int plain_slot_order(const jac_type *type, const void *x, const void *y) {
    if (type == &jac_type_int) return ORDER(*(const int64_t *)x, *(const int64_t *)y);
    if (type == &jac_type_float) {
        double a = *(const double *)x, b = *(const double *)y;
        return a < b ? -1 : a > b ? 1 : a == b ? 0 : NOT_PLAIN;
    }
    if (type != &jac_type_str) return NOT_PLAIN;
    int32_t order = jac_str_order(*(jac_str *const *)x, *(jac_str *const *)y);
    return ORDER(order, 0);
}

/* The common keys of tables and sorts are tuples of ints, floats and strs. Gives -1, 0 or 1 for
 * two of one type, and NOT_PLAIN for anything else. */
INLINE int plain_order(jac_value x, jac_value y) {
    if (kind_of(x) != JAC_TUPLE || type_of(x) != type_of(y)) return NOT_PLAIN;
    FOR_FIELDS (field, type_of(x)) {
        int order = plain_slot_order(field->type, field_slot(pointer_of(x), field), field_slot(pointer_of(y), field));
        if (order != 0) return order;
    }
    return 0;
}

#endif
