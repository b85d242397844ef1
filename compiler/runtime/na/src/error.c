/* Exceptions. */
#include "error.h"

#include "list.h"
#include "text.h"

#define EXCEPTION(spelling, in_module, parent) \
    {.kind = JAC_OBJECT,                       \
     .storage = JAC_STORE_POINTER,             \
     .family = JAC_EXCEPTION,                  \
     .flags = JAC_CYCLIC,                      \
     .size = sizeof(jac_exception),            \
     .name = spelling,                         \
     .module = in_module,                      \
     .base = parent}
#define DEFINE_EXCEPTION(class, base) const jac_type jac_type_##class = EXCEPTION(#class, NULL, &jac_type_##base);

const jac_type jac_type_BaseException = EXCEPTION("BaseException", NULL, NULL);
JAC_EXCEPTIONS(DEFINE_EXCEPTION)
const jac_type jac_type_struct_error = EXCEPTION("error", "struct", &jac_type_Exception);

static const jac_type *const also_value_error[] = {&jac_type_ValueError};

const jac_type jrt_type_UnsupportedOperation = {.kind = JAC_OBJECT,
                                                .storage = JAC_STORE_POINTER,
                                                .family = JAC_EXCEPTION,
                                                .flags = JAC_CYCLIC,
                                                .size = sizeof(jac_exception),
                                                .name = "UnsupportedOperation",
                                                .module = "io",
                                                .base = &jac_type_OSError,
                                                .others = also_value_error,
                                                .other_count = 1};

jac_exception *jac_pending;
uintptr_t jac_stack_limit;

static const struct {
    const jac_type *type;
    const char *message;
} faults[] = {
    [JAC_FAULT_NONE] = {&jac_type_SystemError, "error return without exception set"},
    [JAC_FAULT_OVERFLOW] = {&jac_type_OverflowError, "integer overflow"},
    [JAC_FAULT_INT_DIVIDE] = {&jac_type_ZeroDivisionError, "division by zero"},
    [JAC_FAULT_INT_FLOOR_DIVIDE] = {&jac_type_ZeroDivisionError, "integer division or modulo by zero"},
    [JAC_FAULT_INT_MODULO] = {&jac_type_ZeroDivisionError, "integer modulo by zero"},
    [JAC_FAULT_FLOAT_DIVIDE] = {&jac_type_ZeroDivisionError, "float division by zero"},
    [JAC_FAULT_FLOAT_FLOOR_DIVIDE] = {&jac_type_ZeroDivisionError, "float floor division by zero"},
    [JAC_FAULT_FLOAT_MODULO] = {&jac_type_ZeroDivisionError, "float modulo"},
    [JAC_FAULT_NEGATIVE_SHIFT] = {&jac_type_ValueError, "negative shift count"},
    [JAC_FAULT_NEGATIVE_EXPONENT] = {&jac_type_ValueError, "an int cannot be raised to a negative power"},
    [JAC_FAULT_LIST_INDEX] = {&jac_type_IndexError, "list index out of range"},
    [JAC_FAULT_LIST_ASSIGNMENT] = {&jac_type_IndexError, "list assignment index out of range"},
    [JAC_FAULT_TUPLE_INDEX] = {&jac_type_IndexError, "tuple index out of range"},
    [JAC_FAULT_STR_INDEX] = {&jac_type_IndexError, "string index out of range"},
    [JAC_FAULT_BYTES_INDEX] = {&jac_type_IndexError, "index out of range"},
    [JAC_FAULT_DICT_CHANGED] = {&jac_type_RuntimeError, "dictionary changed size during iteration"},
    [JAC_FAULT_SET_CHANGED] = {&jac_type_RuntimeError, "Set changed size during iteration"},
    [JAC_FAULT_RECURSION] = {&jac_type_RecursionError, "maximum recursion depth exceeded"},
};

void jrt_raise_bare(const jac_type *type) {
    release(jac_pending);
    jac_pending = NULL;
    jac_pending = (jac_exception *)new_object(type);
}

void jrt_raise_with(const jac_type *type, jac_value argument) {
    jac_list *args = jac_list_make(&jac_type_tuple, 1);
    push(args, retain_value(argument));
    jrt_raise_bare(type);
    jac_pending->args = args;
}

void jrt_raise(const jac_type *type, const char *pattern, ...) {
    writer out = {0};
    va_list arguments;
    va_start(arguments, pattern);
    jrt_write_arguments(&out, pattern, arguments);
    va_end(arguments);
    jac_str *message = finish_str(&out);
    if (message) jrt_raise_with(type, box(message));
    release(message);
}

void jrt_raise_fault(enum jac_fault fault) { jrt_raise(faults[fault].type, faults[fault].message); }

void jrt_raise_missing(jac_value key) {
    if (!jac_pending) jrt_raise_with(&jac_type_KeyError, key);
}

jac_exception *jac_take(const jac_site *site) {
    jac_exception *taken = jac_pending;
    jac_pending = NULL;
    if (taken && !taken->origin) taken->origin = site;
    return taken;
}

jac_exception *jac_fault(const jac_site *site) {
    jrt_raise_fault((enum jac_fault)site->fault);
    return jac_take(site);
}

bool jrt_catch(const jac_type *type) {
    if (!jac_pending || !jac_is_subclass(jac_pending->head.type, type)) return false;
    release(jac_take(NULL));
    return true;
}

void jac_raise_unset_global(const char *name) { RAISE(NameError, "name '%s' is not defined", name); }

void jac_raise_unset_field(jac_object *object, const char *name) {
    RAISE(AttributeError, "'%T' object has no attribute '%s'", box(object), name);
}

void jac_check_arity(const char *name, int64_t count, int64_t least, int64_t most) {
    if (count >= least && (most < 0 || count <= most)) return;
    int64_t bound = count < least ? least : most;
    const char *qualifier = least == most ? "" : count < least ? "at least " : "at most ";
    RAISE(TypeError, "%s() takes %s%d positional argument%s but %d %s given", name, qualifier, bound,
          bound == 1 ? "" : "s", count, count == 1 ? "was" : "were");
}

void jac_BaseException_init(jac_exception *self, jac_list *args) {
    jac_list *old = self->args;
    self->args = retain(args);
    release(old);
}

jac_list *jac_BaseException_args(jac_exception *self) {
    return self->args ? retain(self->args) : jac_list_make(&jac_type_tuple, 0);
}

static int64_t argument_count(const jac_exception *error) { return error->args ? error->args->length : 0; }

void jac_SystemExit_code(jac_exception *self, JAC_OUT) {
    int64_t count = argument_count(self);
    *out = retain_value(count == 0 ? NONE : count == 1 ? item_at(self->args, 0) : box(self->args));
}

/* An argument of OSError(errno, strerror, filename), if it is there and of that kind, or else None. */
static jac_value os_argument(jac_exception *error, int64_t index, enum jac_kind kind) {
    if (argument_count(error) < 2 || index >= argument_count(error)) return NONE;
    jac_value argument = item_at(error->args, index);
    return kind_of(argument) == kind ? argument : NONE;
}

static jac_value os_filename(jac_exception *error) {
    return error->filenames ? item_at(error->filenames, 0) : os_argument(error, 2, JAC_STR);
}

void jac_OSError_errno(jac_exception *self, JAC_OUT) { *out = os_argument(self, 0, JAC_INT); }
jac_str *jac_OSError_strerror(jac_exception *self) { return pointer_of(retain_value(os_argument(self, 1, JAC_STR))); }
jac_str *jac_OSError_filename(jac_exception *self) { return pointer_of(retain_value(os_filename(self))); }

static void write_os_error(writer *out, jac_exception *error) {
    jrt_write_c(out, "[Errno ");
    jrt_write_text(out, item_at(error->args, 0));
    jrt_write_c(out, "] ");
    jrt_write_text(out, item_at(error->args, 1));
    if (!is_none(os_filename(error))) jrt_write_format(out, ": %R", os_filename(error));
    if (error->filenames && error->filenames->length > 1) jrt_write_format(out, " -> %R", item_at(error->filenames, 1));
}

void jrt_write_exception_text(writer *out, jac_exception *error) {
    int64_t count = argument_count(error);
    if (count == 1 && jac_is_subclass(error->head.type, &jac_type_KeyError))
        jrt_write_repr(out, item_at(error->args, 0));
    else if (count == 1) jrt_write_text(out, item_at(error->args, 0));
    else if (count > 1 && jac_is_subclass(error->head.type, &jac_type_OSError)) write_os_error(out, error);
    else if (count > 1) jrt_write_repr(out, box(error->args));
}

jac_str *jrt_describe_exception(jac_exception *error, bool with_origin) {
    jac_str *message = jrt_text(box(error));
    if (jrt_catch(&jac_type_BaseException)) message = jac_str_from_c("<exception str() failed>");
    writer out = {0};
    if (with_origin && error->origin)
        jrt_write_format(&out, "%s:%d: ", error->origin->file, (int64_t)error->origin->line);
    jrt_write_format(&out, "%T%s%S", box(error), message->size ? ": " : "", message);
    release(message);
    return finish_str(&out);
}

static int nesting;

bool jrt_descend(const char *activity) {
    enum { DEEPEST_NESTING = 1000 };
    if (nesting == DEEPEST_NESTING) {
        RAISE(RecursionError, "maximum recursion depth exceeded %s", activity);
        return false;
    }
    nesting++;
    return true;
}

void jrt_ascend(void) { nesting--; }
