/* The built-in descriptors, and questions about types. */
#include "value.h"

#define SCALAR(spelling, of_kind, stored) {.kind = of_kind, .storage = JAC_STORE_##stored, .name = spelling}
#define REFERENCE(spelling, of_kind, ...) {.kind = of_kind, .storage = JAC_STORE_POINTER, .name = spelling, __VA_ARGS__}
#define FIELDS(array) .fields = array, .field_count = COUNT(array)

const jac_type jac_type_None = SCALAR("None", JAC_NONE, BOXED);
const jac_type jac_type_any = SCALAR("any", JAC_ANY, BOXED);
const jac_type jac_type_type = SCALAR("type", JAC_CLASS, BOXED);
const jac_type jac_type_bool = SCALAR("bool", JAC_BOOL, U8);
const jac_type jac_type_int = SCALAR("int", JAC_INT, WORD);
const jac_type jac_type_float = SCALAR("float", JAC_FLOAT, WORD);
const jac_type jac_type_i8 = SCALAR("i8", JAC_INT, I8);
const jac_type jac_type_u8 = SCALAR("u8", JAC_INT, U8);
const jac_type jac_type_i16 = SCALAR("i16", JAC_INT, I16);
const jac_type jac_type_u16 = SCALAR("u16", JAC_INT, U16);
const jac_type jac_type_i32 = SCALAR("i32", JAC_INT, I32);
const jac_type jac_type_u32 = SCALAR("u32", JAC_INT, U32);
const jac_type jac_type_i64 = SCALAR("i64", JAC_INT, WORD);
const jac_type jac_type_u64 = SCALAR("u64", JAC_U64, WORD);
const jac_type jac_type_f32 = SCALAR("f32", JAC_FLOAT, F32);
const jac_type jac_type_f64 = SCALAR("f64", JAC_FLOAT, WORD);
const jac_type jac_type_str = REFERENCE("str", JAC_STR, .flags = JAC_LEAF);
const jac_type jac_type_bytes = REFERENCE("bytes", JAC_BYTES, .flags = JAC_LEAF);
const jac_type jac_type_function = SCALAR("function", JAC_FUNCTION, POINTER);
const jac_type jac_type_range = REFERENCE("range", JAC_RANGE, .size = sizeof(jac_range));

const jac_type jac_type_list = REFERENCE("list", JAC_LIST, .flags = JAC_CYCLIC, .item = &jac_type_any);
const jac_type jac_type_tuple = REFERENCE("tuple", JAC_SEQUENCE, .flags = JAC_CYCLIC, .item = &jac_type_any);
const jac_type jac_type_set = REFERENCE("set", JAC_SET, .flags = JAC_CYCLIC, .item = &jac_type_any);
const jac_type jac_type_frozenset = REFERENCE("frozenset", JAC_FROZENSET, .flags = JAC_CYCLIC, .item = &jac_type_any);
const jac_type jac_type_dict =
    REFERENCE("dict", JAC_DICT, .flags = JAC_CYCLIC, .item = &jac_type_any, .value = &jac_type_any);

static const jac_field iterator_fields[] = {
    {.type = &jac_type_any, .offset = offsetof(jac_iterator, source)},
    {.type = &jac_type_any, .offset = offsetof(jac_iterator, current)},
};

const jac_type jac_type_Iterator =
    REFERENCE("Iterator", JAC_ITERATOR, .flags = JAC_CYCLIC, .size = sizeof(jac_iterator), FIELDS(iterator_fields));

static const jac_type *const int_or_none[] = {&jac_type_int, &jac_type_None};

const jac_type jrt_type_optional_int = {
    .kind = JAC_UNION, .storage = JAC_STORE_BOXED, .name = "int | None", .others = int_or_none, .other_count = 2};
const jac_type jrt_type_str_list = REFERENCE("list[str]", JAC_LIST, .item = &jac_type_str);
const jac_type jrt_type_bytes_list = REFERENCE("list[bytes]", JAC_LIST, .item = &jac_type_bytes);
const jac_type jrt_type_str_dict = REFERENCE("dict[str, str]", JAC_DICT, .item = &jac_type_str, .value = &jac_type_str);
const jac_type jrt_type_translation =
    REFERENCE("dict[int, int | None]", JAC_DICT, .item = &jac_type_int, .value = &jrt_type_optional_int);

/* Tuples whose items all have the size of one C type. */
#define ITEMS_OFFSET(c_type) ((sizeof(jac_object) + _Alignof(c_type) - 1) / _Alignof(c_type) * _Alignof(c_type))
#define ITEM(of_type, c_type, index) \
    {.type = &jac_type_##of_type, .offset = ITEMS_OFFSET(c_type) + index * sizeof(c_type)}
#define TUPLE(variable, spelling, c_type, type_flags, ...)                                                  \
    static const jac_field variable##_items[] = {__VA_ARGS__};                                              \
    const jac_type variable = REFERENCE(spelling, JAC_TUPLE, .flags = type_flags, FIELDS(variable##_items), \
                                        .size = ITEMS_OFFSET(c_type) + COUNT(variable##_items) * sizeof(c_type))

TUPLE(jrt_type_pair, "tuple[any, any]", jac_value, JAC_CYCLIC, ITEM(any, jac_value, 0), ITEM(any, jac_value, 1));
TUPLE(jrt_type_int_pair, "tuple[int, int]", int64_t, JAC_LEAF, ITEM(int, int64_t, 0), ITEM(int, int64_t, 1));
TUPLE(jrt_type_float_pair, "tuple[float, float]", double, JAC_LEAF, ITEM(float, double, 0), ITEM(float, double, 1));
TUPLE(jrt_type_float_and_int, "tuple[float, int]", double, JAC_LEAF, ITEM(float, double, 0), ITEM(int, int64_t, 1));
TUPLE(jrt_type_str_pair, "tuple[str, str]", void *, 0, ITEM(str, void *, 0), ITEM(str, void *, 1));
TUPLE(jrt_type_str_triple, "tuple[str, str, str]", void *, 0, ITEM(str, void *, 0), ITEM(str, void *, 1),
      ITEM(str, void *, 2));
TUPLE(jrt_type_bytes_triple, "tuple[bytes, bytes, bytes]", void *, 0, ITEM(bytes, void *, 0), ITEM(bytes, void *, 1),
      ITEM(bytes, void *, 2));

/* The class that type(x) gives for a value of a type. */
static const jac_type *class_of(const jac_type *type) {
    static const jac_type *const classes[] = {
        [JAC_NONE] = &jac_type_None,         [JAC_BOOL] = &jac_type_bool,           [JAC_INT] = &jac_type_int,
        [JAC_U64] = &jac_type_int,           [JAC_FLOAT] = &jac_type_float,         [JAC_CLASS] = &jac_type_type,
        [JAC_STR] = &jac_type_str,           [JAC_BYTES] = &jac_type_bytes,         [JAC_LIST] = &jac_type_list,
        [JAC_TUPLE] = &jac_type_tuple,       [JAC_SEQUENCE] = &jac_type_tuple,      [JAC_DICT] = &jac_type_dict,
        [JAC_SET] = &jac_type_set,           [JAC_FROZENSET] = &jac_type_frozenset, [JAC_RANGE] = &jac_type_range,
        [JAC_ITERATOR] = &jac_type_Iterator, [JAC_FUNCTION] = &jac_type_function,   [JAC_UNION] = NULL,
    };
    return classes[type->kind] ? classes[type->kind] : type;
}

const char *jrt_class_name(const jac_type *type) { return type->kind == JAC_NONE ? "NoneType" : class_of(type)->name; }

jac_str *jac_type_name(JAC_VALUE(x)) { return jac_str_from_c(jrt_class_name(type_of(BOXED(x)))); }

void jac_class_of(JAC_VALUE(x), JAC_OUT) { *out = (jac_value){&jac_type_type, (uintptr_t)class_of(type_of(BOXED(x)))}; }

bool jac_is_subclass(const jac_type *type, const jac_type *base) {
    if (base->kind == JAC_ANY) return true;
    if (type->kind == JAC_BOOL && base->kind == JAC_INT) return true;
    if (type->kind != JAC_OBJECT && type->kind != JAC_ENUM) return class_of(type) == class_of(base);
    for (; type; type = type->base) {
        if (type == base) return true;
        for (uint32_t i = 0; i < type->other_count; i++) {
            if (jac_is_subclass(type->others[i], base)) return true;
        }
    }
    return false;
}

bool jac_is_instance(JAC_VALUE(x), const jac_type *test) { return jac_is_subclass(type_of(BOXED(x)), test); }

static bool same_items(const jac_type *a, const jac_type *b) {
    if (a->field_count != b->field_count) return false;
    for (uint32_t i = 0; i < a->field_count; i++) {
        if (!jrt_same_type(a->fields[i].type, b->fields[i].type)) return false;
    }
    return true;
}

static bool same_members(const jac_type *a, const jac_type *b) {
    uint32_t shared = 0;
    for (uint32_t i = 0; i < a->other_count; i++) {
        for (uint32_t j = 0; j < b->other_count; j++) shared += jrt_same_type(a->others[i], b->others[j]);
    }
    return shared == a->other_count && shared == b->other_count;
}

bool jrt_same_type(const jac_type *a, const jac_type *b) {
    if (a == b) return true;
    if (a->kind != b->kind || a->storage != b->storage) return false;
    switch (a->kind) {
    case JAC_OBJECT:
    case JAC_ENUM: return false;
    case JAC_FUNCTION: return strcmp(a->name, b->name) == 0;
    case JAC_TUPLE: return same_items(a, b);
    case JAC_UNION: return same_members(a, b);
    default: return (!a->item || jrt_same_type(a->item, b->item)) && (!a->value || jrt_same_type(a->value, b->value));
    }
}

jac_value jrt_enum_value(jac_value member) {
    const jac_member *declared = &member.type->members[member.bits];
    return declared->type->kind == JAC_NONE ? NONE : load(declared->type, declared->value);
}

jac_str *jac_enum_name(JAC_VALUE(member)) { return jac_str_from_c(member_type->members[member_bits].name); }

int64_t jac_enum_ordinal(JAC_VALUE(member)) {
    (void)member_type;
    return (int64_t)member_bits;
}
