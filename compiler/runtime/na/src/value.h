/* Boxed values, slots, and what every value can do. */
#ifndef JAC_VALUE_H
#define JAC_VALUE_H

#include <string.h>

#include "heap.h"
#include "intrinsics.h"

/* Between a jac_value and the two arguments of a JAC_VALUE. */
#define BOXED(name) ((jac_value){name##_type, name##_bits})
#define SPLIT(value) (value).type, (value).bits

#define NONE ((jac_value){&jac_type_None, 0})

/* The types that intrinsics make, besides those of jac.h. */
extern const jac_type jrt_type_str_list, jrt_type_bytes_list, jrt_type_str_dict;
extern const jac_type jrt_type_optional_int, jrt_type_translation;
extern const jac_type jrt_type_pair, jrt_type_int_pair, jrt_type_float_pair, jrt_type_float_and_int;
extern const jac_type jrt_type_str_pair, jrt_type_str_triple, jrt_type_bytes_triple;

struct jac_iterator {
    jac_object head;
    jac_value source, current;
    int64_t position, expected_length;
    bool (*step)(jac_iterator *self, jac_value *out); /* null once it is exhausted */
};

INLINE uint64_t bits_of(double x) {
    uint64_t bits;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

INLINE double float_of(uint64_t bits) {
    double x;
    memcpy(&x, &bits, sizeof x);
    return x;
}

INLINE jac_value box_bool(bool x) { return (jac_value){&jac_type_bool, x}; }
INLINE jac_value box_int(int64_t x) { return (jac_value){&jac_type_int, (uint64_t)x}; }
INLINE jac_value box_float(double x) { return (jac_value){&jac_type_float, bits_of(x)}; }

/* Null gives None. The count does not change. */
INLINE jac_value box(const void *object) {
    return object ? (jac_value){((const jac_object *)object)->type, (uintptr_t)object} : NONE;
}

INLINE void *pointer_of(jac_value x) { return (void *)(uintptr_t)x.bits; }
INLINE enum jac_kind kind_of(jac_value x) { return x.type->kind; }
INLINE bool is_none(jac_value x) { return kind_of(x) == JAC_NONE; }
INLINE bool is_reference(jac_value x) { return x.type->storage == JAC_STORE_POINTER; }
INLINE bool is_integer(jac_value x) { return kind_of(x) >= JAC_BOOL && kind_of(x) <= JAC_U64; }
INLINE bool is_number(jac_value x) { return kind_of(x) >= JAC_BOOL && kind_of(x) <= JAC_FLOAT; }
INLINE bool is_text(jac_value x) { return kind_of(x) == JAC_STR || kind_of(x) == JAC_BYTES; }
INLINE bool is_tuple(jac_value x) { return kind_of(x) == JAC_TUPLE || kind_of(x) == JAC_SEQUENCE; }
INLINE bool is_set(jac_value x) { return kind_of(x) == JAC_SET || kind_of(x) == JAC_FROZENSET; }

/* The type that a value has now, which the descriptor in its box need not be. */
INLINE const jac_type *type_of(jac_value x) { return is_reference(x) ? ((jac_object *)pointer_of(x))->type : x.type; }

INLINE double number_as_float(jac_value x) {
    if (kind_of(x) == JAC_FLOAT) return float_of(x.bits);
    return kind_of(x) == JAC_U64 ? (double)x.bits : (double)(int64_t)x.bits;
}

/* The value of an "int | None". */
INLINE int64_t int_or(jac_value x, int64_t fallback) { return is_none(x) ? fallback : (int64_t)x.bits; }

INLINE jac_value retain_value(jac_value x) {
    if (is_reference(x)) retain(pointer_of(x));
    return x;
}

INLINE void release_value(jac_value x) {
    if (x.type && is_reference(x)) release(pointer_of(x));
}

INLINE size_t slot_width(const jac_type *type) {
    static const uint8_t widths[] = {8, sizeof(void *), sizeof(jac_value), 1, 1, 2, 2, 4, 4, 4};
    return widths[type->storage];
}

INLINE bool is_counted(const jac_type *type) {
    return type->storage == JAC_STORE_POINTER || type->storage == JAC_STORE_BOXED;
}

jac_value jrt_load_narrow(const jac_type *type, const void *slot);
void jrt_store_narrow(const jac_type *type, void *slot, jac_value x);

/* Gives a slot's value, borrowed. */
INLINE jac_value load(const jac_type *type, const void *slot) {
    if (type->storage == JAC_STORE_WORD) return (jac_value){type, *(const uint64_t *)slot};
    if (type->storage == JAC_STORE_POINTER) return box(*(void *const *)slot);
    if (type->storage == JAC_STORE_BOXED) return *(const jac_value *)slot;
    return jrt_load_narrow(type, slot);
}

/* Moves a value that has the slot's type into it. */
INLINE void store(const jac_type *type, void *slot, jac_value x) {
    if (type->storage == JAC_STORE_WORD) *(uint64_t *)slot = x.bits;
    else if (type->storage == JAC_STORE_POINTER) *(void **)slot = pointer_of(x);
    else if (type->storage == JAC_STORE_BOXED) *(jac_value *)slot = x;
    else jrt_store_narrow(type, slot, x);
}

/* Like store, for a slot that holds a value. */
INLINE void overwrite(const jac_type *type, void *slot, jac_value x) {
    jac_value old = load(type, slot);
    store(type, slot, x);
    release_value(old);
}

bool jrt_convert(jac_value x, const jac_type *want, jac_value *out);

/* Gives an owned value of type want, as jac_cast does. Returns false if it raised. */
INLINE bool convert(jac_value x, const jac_type *want, jac_value *out) {
    if (x.type != want) return jrt_convert(x, want, out);
    *out = retain_value(x);
    return true;
}

INLINE jac_object *new_object(const jac_type *type) {
    jac_object *object = allocate(type, type->size, type->flags & JAC_CYCLIC);
    memset(object + 1, 0, type->size - sizeof *object);
    return object;
}

#define FOR_FIELDS(field, type)                                                                    \
    for (const jac_field *field = (type)->fields,                                                  \
                         *field##_end = (type)->field_count ? field + (type)->field_count : field; \
         field != field##_end; field++)

INLINE void *field_slot(const void *object, const jac_field *field) { return (char *)object + field->offset; }

/* Types. */
bool jrt_same_type(const jac_type *a, const jac_type *b);
const char *jrt_class_name(const jac_type *type);
jac_value jrt_enum_value(jac_value member);

/* A member of an enum that is also an int or a str acts as that. The result is borrowed. */
INLINE jac_value underlying(jac_value x) { return kind_of(x) == JAC_ENUM && x.type->base ? jrt_enum_value(x) : x; }

/* A tuple of known length. It casts the items, which it borrows. */
jac_object *jrt_tuple_of(const jac_type *type, const jac_value *items);

/* Fields. The base of a C struct that lies in place is where its box would start. */
bool jrt_field_is_set(const void *base, const jac_field *field);
INLINE void *inline_base(const void *base, const jac_field *field) {
    return (char *)field_slot(base, field) - JAC_STRUCT_OFFSET;
}

/* Methods. jrt_find_method remembers a name by its address, so that must be a literal. The calls
 * return false if they raised; jrt_invoke_for takes one argument or null, and casts the result. */
jac_entry *jrt_search_method(const jac_type *type, const char *name, enum jac_method_role role);
jac_entry *jrt_find_method(const jac_type *type, const char *name);
bool jrt_invoke(jac_entry *method, jac_value self, const jac_value *args, int64_t count, jac_value *out);
bool jrt_invoke_for(const jac_type *want, jac_entry *method, jac_value self, const jac_value *arg, jac_value *out);

INLINE jac_entry *method_of(jac_value x, const char *name) {
    return kind_of(x) == JAC_OBJECT || kind_of(x) == JAC_ENUM ? jrt_find_method(type_of(x), name) : NULL;
}

/* For the methods table of a built-in class: an entry whose result is an expression in self and args. */
#define DEFINE_ENTRY(class, name, arity, result)                                                           \
    static void entry_##name(jac_object *receiver, const jac_value *args, int64_t count, jac_value *out) { \
        class *self = (class *)receiver;                                                                   \
        (void)args;                                                                                        \
        jac_check_arity(#name, count, arity, arity);                                                       \
        jac_value value = jac_pending ? NONE : result;                                                     \
        if (!jac_pending) *out = value;                                                                    \
    }
#define ENTRY(name, role) {#name, entry_##name, role}
#define SPECIAL(name) {"__" #name "__", entry_##name, JAC_METHOD}

/* Calls a method of a built-in class, unless out is null. Returns whether there is one of that name. */
bool jrt_call_built_in(jac_value self, const char *name, const jac_value *args, int64_t count, jac_value *out);

/* Comparing and hashing. They may raise. */
bool jrt_compare(enum jac_comparison comparison, jac_value x, jac_value y);
bool jrt_same_item(jac_value x, jac_value y); /* identical or equal, as containers see it */
int64_t jrt_hash(jac_value x);

/* Guards the runtime's own recursion over nested values. jrt_descend raises RecursionError when it is too deep. */
bool jrt_descend(const char *activity);
void jrt_ascend(void);

enum { HASH_BITS = 61 };
#define HASH_MODULUS (((uint64_t)1 << HASH_BITS) - 1)

/* Numbers hash as in Python: equal ones alike, and sets of them fall into the same order. */
INLINE int64_t signed_hash(uint64_t magnitude, bool negative) {
    int64_t hash = (int64_t)(magnitude % HASH_MODULUS);
    return !negative ? hash : hash == 1 ? -2 : -hash;
}

INLINE uint64_t magnitude_of(int64_t x) { return x < 0 ? -(uint64_t)x : (uint64_t)x; }
INLINE int64_t hash_int(int64_t x) {
    return LIKELY((uint64_t)x < HASH_MODULUS) ? x : signed_hash(magnitude_of(x), x < 0);
}

/* Tuples hash by rounds of xxHash, which give the values that CPython gives. */
#define TUPLE_HASH_START 2870177450012600261u

INLINE uint64_t stir_tuple_hash(uint64_t state, int64_t item) {
    state += (uint64_t)item * 14029467366897019727u;
    return (state << 31 | state >> 33) * 11400714785074694791u;
}

INLINE int64_t finish_tuple_hash(uint64_t state, int64_t count) {
    return (int64_t)(state + ((uint64_t)count ^ TUPLE_HASH_START ^ 3527539));
}

/* Iterators. */
jac_iterator *jrt_iterator(jac_value source, bool (*step)(jac_iterator *self, jac_value *out));

#endif
