/* Members and calls of a value whose type is known only at run time. */
#include "error.h"
#include "text.h"

typedef struct bound_method {
    jac_closure closure;
    jac_value self;
    jac_str *name;
} bound_method;

static const jac_field bound_fields[] = {
    {.type = &jac_type_any, .offset = offsetof(bound_method, self)},
    {.type = &jac_type_str, .offset = offsetof(bound_method, name)},
};

static const jac_type bound_type = {.kind = JAC_FUNCTION,
                                    .storage = JAC_STORE_POINTER,
                                    .flags = JAC_CYCLIC,
                                    .name = "method",
                                    .size = sizeof(bound_method),
                                    .fields = bound_fields,
                                    .field_count = COUNT(bound_fields)};

static void call_bound(jac_object *self, const jac_value *args, int64_t count, jac_value *out) {
    bound_method *bound = (bound_method *)self;
    jac_any_call_member(SPLIT(bound->self), bound->name->data, args, count, out);
}

static jac_value bind(jac_value self, const char *name) {
    bound_method *bound = (bound_method *)new_object(&bound_type);
    bound->closure.entry = call_bound;
    bound->self = retain_value(self);
    bound->name = jac_str_from_c(name);
    return box(bound);
}

static const jac_field *find_field(jac_value x, const char *name) {
    const jac_type *type = type_of(x);
    for (uint32_t i = 0; kind_of(x) == JAC_OBJECT && i < type->field_count; i++) {
        if (type->fields[i].name && strcmp(type->fields[i].name, name) == 0) return &type->fields[i];
    }
    return NULL;
}

static size_t struct_size(const jac_type *type) { return type->size - JAC_STRUCT_OFFSET; }

static jac_value read_field(jac_object *object, const jac_field *field) {
    if (!(field->flags & JAC_FIELD_INLINE)) return retain_value(load(field->type, field_slot(object, field)));
    jac_object *copy = new_object(field->type);
    memcpy((char *)copy + JAC_STRUCT_OFFSET, field_slot(object, field), struct_size(field->type));
    return box(copy);
}

static void write_field(jac_object *object, const jac_field *field, jac_value item) {
    if (!convert(item, field->type, &item)) return;
    if (field->flags & JAC_FIELD_INLINE) {
        memcpy(field_slot(object, field), (char *)pointer_of(item) + JAC_STRUCT_OFFSET, struct_size(field->type));
        release_value(item);
    } else if (jrt_field_is_set(object, field)) {
        overwrite(field->type, field_slot(object, field), item);
    } else {
        store(field->type, field_slot(object, field), item);
    }
    if (field->set_offset) ((char *)object)[field->set_offset] = 1;
}

static bool read_class_member(const jac_type *class, const char *name, jac_value *out) {
    for (uint32_t i = 0; i < class->member_count; i++) {
        if (strcmp(class->members[i].name, name) != 0) continue;
        *out = (jac_value){class, i};
        return true;
    }
    if (strcmp(name, "__name__") != 0 && strcmp(name, "__qualname__") != 0) return false;
    *out = box(jac_str_from_c(jrt_class_name(class)));
    return true;
}

/* Reads a property of a built-in class, and returns whether there is one. */
static bool read_built_in(jac_value x, const char *name, jac_value *out) {
    const jac_type *type = type_of(x);
    const jac_range *range = pointer_of(x);
    if (strcmp(name, "__class__") == 0) jac_class_of(SPLIT(x), out);
    else if (kind_of(x) == JAC_CLASS) return read_class_member(pointer_of(x), name, out);
    else if (kind_of(x) == JAC_ENUM && strcmp(name, "name") == 0) *out = box(jac_enum_name(SPLIT(x)));
    else if (kind_of(x) == JAC_ENUM && strcmp(name, "value") == 0) *out = retain_value(jrt_enum_value(x));
    else if (kind_of(x) == JAC_RANGE && strcmp(name, "start") == 0) *out = box_int(range->start);
    else if (kind_of(x) == JAC_RANGE && strcmp(name, "stop") == 0) *out = box_int(range->stop);
    else if (kind_of(x) == JAC_RANGE && strcmp(name, "step") == 0) *out = box_int(range->step);
    else if (type->family == JAC_EXCEPTION && strcmp(name, "args") == 0)
        *out = box(jac_BaseException_args(pointer_of(x)));
    else if (type->family == JAC_WALKER && strcmp(name, "reports") == 0) *out = box(jac_Walker_reports(pointer_of(x)));
    else if (jac_is_subclass(type, &jac_type_SystemExit) && strcmp(name, "code") == 0)
        jac_SystemExit_code(pointer_of(x), out);
    else if (jac_is_subclass(type, &jac_type_OSError) && strcmp(name, "errno") == 0)
        jac_OSError_errno(pointer_of(x), out);
    else return false;
    return true;
}

static bool has_method(jac_value x, const char *name) {
    return jrt_search_method(type_of(x), name, JAC_METHOD) || jrt_call_built_in(underlying(x), name, NULL, 0, NULL);
}

static void raise_no_member(jac_value x, const char *name) {
    if (kind_of(x) == JAC_CLASS)
        RAISE(AttributeError, "type object '%s' has no attribute '%s'", jrt_class_name(pointer_of(x)), name);
    else RAISE(AttributeError, "'%T' object has no attribute '%s'", x, name);
}

void jac_any_member(JAC_VALUE(x), const char *name, JAC_OUT) {
    jac_value x = BOXED(x);
    const jac_field *field = find_field(x, name);
    jac_entry *getter = field ? NULL : jrt_search_method(type_of(x), name, JAC_GETTER);
    if (field && jrt_field_is_set(pointer_of(x), field)) *out = read_field(pointer_of(x), field);
    else if (getter) jrt_invoke(getter, x, NULL, 0, out);
    else if (has_method(x, name)) *out = bind(x, name);
    else if (!read_built_in(x, name, out)) raise_no_member(x, name);
}

bool jac_any_has_member(JAC_VALUE(x), jac_str *name) {
    jac_value x = BOXED(x), member = NONE;
    const jac_field *field = find_field(x, name->data);
    if (field) return jrt_field_is_set(pointer_of(x), field);
    bool found = jrt_search_method(type_of(x), name->data, JAC_GETTER) || has_method(x, name->data) ||
                 read_built_in(x, name->data, &member);
    release_value(member);
    return found;
}

void jac_any_set_member(JAC_VALUE(x), const char *name, JAC_VALUE(item)) {
    jac_value x = BOXED(x), item = BOXED(item), result;
    const jac_field *field = find_field(x, name);
    jac_entry *setter = field ? NULL : jrt_search_method(type_of(x), name, JAC_SETTER);
    if (field && type_of(x)->flags & JAC_BY_VALUE) {
        RAISE(TypeError, "cannot set a field of the C struct '%T' through any", x);
    } else if (field) {
        write_field(pointer_of(x), field, item);
    } else if (setter) {
        if (jrt_invoke(setter, x, &item, 1, &result)) release_value(result);
    } else if (jrt_search_method(type_of(x), name, JAC_GETTER)) {
        RAISE(AttributeError, "property '%s' of '%T' object has no setter", name, x);
    } else {
        raise_no_member(x, name);
    }
}

void jac_any_call(JAC_VALUE(callee), const jac_value *args, int64_t count, JAC_OUT) {
    jac_value callee = BOXED(callee);
    jac_entry *entry =
        kind_of(callee) == JAC_FUNCTION ? ((jac_closure *)pointer_of(callee))->entry : method_of(callee, "__call__");
    if (entry) jrt_invoke(entry, callee, args, count, out);
    else if (kind_of(callee) == JAC_CLASS)
        RAISE(TypeError, "native code cannot call the class %s through a value", jrt_class_name(pointer_of(callee)));
    else RAISE(TypeError, "'%T' object is not callable", callee);
}

void jac_any_call_member(JAC_VALUE(x), const char *name, const jac_value *args, int64_t count, JAC_OUT) {
    jac_value x = BOXED(x), callee;
    jac_entry *method = jrt_search_method(type_of(x), name, JAC_METHOD);
    if (method) {
        jrt_invoke(method, x, args, count, out);
        return;
    }
    if (jrt_call_built_in(underlying(x), name, args, count, out)) return;
    jac_any_member(SPLIT(x), name, &callee);
    if (jac_pending) return;
    jac_any_call(SPLIT(callee), args, count, out);
    release_value(callee);
}
