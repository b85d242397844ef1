/* Finding and calling the methods of classes. */
#include "error.h"
#include "value.h"

jac_entry *jrt_search_method(const jac_type *type, const char *name, enum jac_method_role role) {
    for (uint32_t i = 0; i < type->method_count; i++) {
        if (type->methods[i].role == role && strcmp(type->methods[i].name, name) == 0) return type->methods[i].entry;
    }
    jac_entry *inherited = type->base ? jrt_search_method(type->base, name, role) : NULL;
    for (uint32_t i = 0; i < type->other_count && !inherited; i++)
        inherited = jrt_search_method(type->others[i], name, role);
    return inherited;
}

jac_entry *jrt_find_method(const jac_type *type, const char *name) {
    static struct remembered {
        const jac_type *type;
        const char *name;
        jac_entry *method;
    } cache[256];
    struct remembered *line = &cache[(uint32_t)(((uintptr_t)type * 31 + (uintptr_t)name) * 0x9e3779b1u) >> 24];
    if (line->type != type || line->name != name)
        *line = (struct remembered){type, name, jrt_search_method(type, name, JAC_METHOD)};
    return line->method;
}

bool jrt_invoke(jac_entry *method, jac_value self, const jac_value *args, int64_t count, jac_value *out) {
    method(pointer_of(retain_value(self)), args, count, out);
    release_value(self);
    return !jac_pending;
}

bool jrt_invoke_for(const jac_type *want, jac_entry *method, jac_value self, const jac_value *arg, jac_value *out) {
    jac_value result;
    if (!jrt_invoke(method, self, arg, arg != NULL, &result)) return false;
    bool fits = convert(result, want, out);
    release_value(result);
    return fits;
}

bool jrt_field_is_set(const void *base, const jac_field *field) {
    if (field->set_offset) return ((const char *)base)[field->set_offset];
    if (field->flags & JAC_FIELD_INLINE || !is_counted(field->type)) return true;
    bool optional = field->type->storage == JAC_STORE_POINTER && field->type->kind == JAC_UNION;
    return optional || *(void *const *)field_slot(base, field);
}
