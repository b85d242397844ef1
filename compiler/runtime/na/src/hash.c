/* hash(x) and id(x). */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "table.h"

/* A rational m * 2^e hashes to its residue modulo 2^61 - 1, where doubling is a rotation. */
static int64_t hash_float(double x) {
    enum { HASH_OF_INFINITY = 314159 };
    if (!isfinite(x)) return isnan(x) ? 0 : signed_hash(HASH_OF_INFINITY, x < 0);
    int exponent;
    uint64_t mantissa = decompose(x, &exponent);
    int turn = (exponent % HASH_BITS + HASH_BITS) % HASH_BITS;
    return signed_hash((mantissa << turn & HASH_MODULUS) | mantissa >> (HASH_BITS - turn), x < 0);
}

static int64_t hash_item(jac_value item) {
    if (kind_of(item) == JAC_INT) return hash_int((int64_t)item.bits);
    if (kind_of(item) == JAC_STR) return hash_text(pointer_of(item));
    if (!jrt_descend("while hashing")) return 0;
    int64_t hash = jrt_hash(item);
    jrt_ascend();
    return hash;
}

static int64_t hash_tuple(jac_value tuple) {
    int64_t count = item_count(tuple);
    uint64_t state = TUPLE_HASH_START;
    for (int64_t i = 0; i < count && !jac_pending; i++) state = stir_tuple_hash(state, hash_item(item_of(tuple, i)));
    return finish_tuple_hash(state, count);
}

static int64_t hash_frozenset(jac_table *set) {
    uint64_t sum = (uint64_t)set->length;
    FOR_ENTRIES (entry, set) sum += spread(*tag_of(entry)) ^ spread(*tag_of(entry)) >> 29;
    return (int64_t)sum;
}

static int64_t hash_range(const jac_range *range) {
    int64_t count = jrt_range_count(range->start, range->stop, range->step);
    return count ? (int64_t)(spread((uint64_t)range->start) ^ (uint64_t)count) : 0;
}

static int64_t unhashable(jac_value x) {
    RAISE(TypeError, "unhashable type: '%T'", x);
    return 0;
}

static int64_t hash_object(jac_value x) {
    jac_value hash;
    jac_entry *method = method_of(x, "__hash__");
    if (method) return jrt_invoke_for(&jac_type_int, method, x, NULL, &hash) ? (int64_t)hash.bits : 0;
    if (kind_of(x) == JAC_ENUM) return x.type->base ? jrt_hash(underlying(x)) : (int64_t)x.bits;
    return method_of(x, "__eq__") || type_of(x)->flags & JAC_BY_VALUE ? unhashable(x) : (int64_t)(x.bits / GRAIN);
}

static int64_t hash_composite(jac_value x) {
    switch (kind_of(x)) {
    case JAC_TUPLE:
    case JAC_SEQUENCE: return hash_tuple(x);
    case JAC_FROZENSET: return hash_frozenset(pointer_of(x));
    case JAC_RANGE: return hash_range(pointer_of(x));
    case JAC_LIST:
    case JAC_DICT:
    case JAC_SET: return unhashable(x);
    default: return hash_object(x);
    }
}

int64_t jrt_hash(jac_value x) {
    switch (kind_of(x)) {
    case JAC_NONE: return 0xfca86420;
    case JAC_BOOL:
    case JAC_INT: return hash_int((int64_t)x.bits);
    case JAC_U64: return signed_hash(x.bits, false);
    case JAC_FLOAT: return hash_float(float_of(x.bits));
    case JAC_STR:
    case JAC_BYTES: return hash_text(pointer_of(x));
    default: return hash_composite(x);
    }
}

int64_t jac_hash(JAC_VALUE(x)) { return jrt_hash(BOXED(x)); }

int64_t jac_id(JAC_VALUE(x)) {
    return (int64_t)(is_reference(BOXED(x)) ? x_bits : (spread(x_bits) + (uintptr_t)x_type) >> 1);
}
