/* str(x), repr(x) and ascii(x). */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "table.h"
#include "unicode.h"

void jrt_write_escape(writer *out, uint32_t code) {
    jrt_write_c(out, code < 0x100 ? "\\x" : code < 0x10000 ? "\\u" : "\\U");
    jrt_write_digits(out, code, 16, code < 0x100 ? 2 : code < 0x10000 ? 4 : 8);
}

static bool has_byte(const jac_str *text, char byte) { return memchr(text->data, byte, (size_t)text->size) != NULL; }

static void write_quoted(writer *out, const jac_str *text) {
    char quote = has_byte(text, '\'') && !has_byte(text, '"') ? '"' : '\'';
    if (is_bytes(text)) write_byte(out, 'b');
    write_byte(out, quote);
    for (const char *at = text->data; at < end_of(text);) {
        uint32_t unit = read_unit(text, &at);
        if (unit == (uint32_t)quote || unit == '\\') jrt_write_format(out, "\\%c", unit);
        else if (unit == '\n' || unit == '\r' || unit == '\t')
            jrt_write_c(out, unit == '\n' ? "\\n" : unit == '\r' ? "\\r" : "\\t");
        else if (unit_has(text, unit, PRINTABLE)) write_unit(out, text, unit);
        else jrt_write_escape(out, unit);
    }
    write_byte(out, quote);
}

static void write_items(writer *out, jac_value sequence, const char *brackets) {
    write_byte(out, brackets[0]);
    for (int64_t i = 0; i < item_count(sequence) && !jac_pending; i++) {
        if (i > 0) jrt_write_c(out, ", ");
        jrt_write_repr(out, item_of(sequence, i));
    }
    if (is_tuple(sequence) && item_count(sequence) == 1) write_byte(out, ',');
    write_byte(out, brackets[1]);
}

static void write_view(writer *out, jac_value view) {
    jrt_write_format(out, "%s(", type_of(view)->name);
    write_items(out, view, "[]");
    write_byte(out, ')');
}

static void write_entries(writer *out, jac_table *table) {
    const char *separator = "";
    write_byte(out, '{');
    FOR_ENTRIES (entry, table) {
        jac_value value = value_type_of(table) ? retain_value(value_of(table, entry)) : NONE;
        jrt_write_format(out, value_type_of(table) ? "%s%R: %R" : "%s%R", separator, key_of(table, entry), value);
        release_value(value);
        separator = ", ";
    }
    write_byte(out, '}');
}

static void write_set(writer *out, jac_table *set) {
    bool named = set->length == 0 || set->head.type->kind == JAC_FROZENSET;
    if (named) jrt_write_format(out, "%T(", box(set));
    if (set->length > 0) write_entries(out, set);
    if (named) write_byte(out, ')');
}

static void write_fields(writer *out, const jac_type *type, void *base) {
    const char *separator = "";
    jrt_write_format(out, "%s(", type->name);
    FOR_FIELDS (field, type) {
        if (field->flags & JAC_FIELD_HIDDEN || jac_pending) continue;
        jrt_write_format(out, "%s%s=", separator, field->name);
        separator = ", ";
        if (field->flags & JAC_FIELD_INLINE) write_fields(out, field->type, inline_base(base, field));
        else if (jrt_field_is_set(base, field)) jrt_write_repr(out, load(field->type, field_slot(base, field)));
        else RAISE(AttributeError, "'%s' object has no attribute '%s'", type->name, field->name);
    }
    write_byte(out, ')');
}

static void write_qualified(writer *out, const jac_type *type) {
    if (type->module) jrt_write_format(out, "%s.", type->module);
    jrt_write_c(out, jrt_class_name(type));
}

static void write_address(writer *out, jac_value x) {
    write_byte(out, '<');
    write_qualified(out, type_of(x));
    jrt_write_c(out, kind_of(x) == JAC_FUNCTION ? " at 0x" : " object at 0x");
    jrt_write_digits(out, x.bits, 16, 1);
    write_byte(out, '>');
}

static void write_exception(writer *out, jac_exception *error) {
    jrt_write_c(out, error->head.type->name);
    if (!error->args) jrt_write_c(out, "()");
    else if (error->args->length == 1) jrt_write_format(out, "(%R)", item_at(error->args, 0));
    else write_items(out, box(error->args), "()");
}

static void write_contents(writer *out, jac_value x) {
    const jac_type *type = type_of(x);
    if (kind_of(x) == JAC_LIST && type->base == &jac_type_dict) write_view(out, x);
    else if (kind_of(x) == JAC_LIST || is_tuple(x)) write_items(out, x, is_tuple(x) ? "()" : "[]");
    else if (kind_of(x) == JAC_DICT) write_entries(out, pointer_of(x));
    else if (is_set(x)) write_set(out, pointer_of(x));
    else if (type->flags & (JAC_SHOWS_FIELDS | JAC_BY_VALUE)) write_fields(out, type, pointer_of(x));
    else if (type->family == JAC_EXCEPTION) write_exception(out, pointer_of(x));
    else write_address(out, x);
}

/* What contains itself shows an ellipsis there. */
static void write_composite(writer *out, jac_value x) {
    jac_object *object = pointer_of(x);
    if (object->flags & FLAG_SHOWING) {
        jrt_write_c(out, kind_of(x) == JAC_LIST   ? "[...]"
                         : kind_of(x) == JAC_DICT ? "{...}"
                         : is_tuple(x)            ? "(...)"
                                                  : "...");
        return;
    }
    if (!jrt_descend("while getting the repr of an object")) return;
    retain(object);
    object->flags |= FLAG_SHOWING;
    write_contents(out, x);
    object->flags &= ~(uint32_t)FLAG_SHOWING;
    release(object);
    jrt_ascend();
}

/* Writes what a method of x gives, and returns whether it has that method. */
static bool write_by_method(writer *out, jac_value x, const char *name) {
    jac_value text;
    jac_entry *method = method_of(x, name);
    if (method && jrt_invoke_for(&jac_type_str, method, x, NULL, &text)) {
        write_str(out, pointer_of(text));
        release_value(text);
    }
    return method != NULL;
}

static void write_class(writer *out, const jac_type *class) {
    jrt_write_c(out, class->kind == JAC_ENUM ? "<enum '" : "<class '");
    if (class->kind == JAC_ENUM) jrt_write_c(out, class->name);
    else write_qualified(out, class);
    jrt_write_c(out, "'>");
}

static void write_number(writer *out, jac_value x) {
    double real = number_as_float(x);
    if (signbit(real) && !isnan(real)) write_byte(out, '-');
    if (kind_of(x) == JAC_FLOAT) jrt_write_float(out, real, 'r', 0, false);
    else jrt_write_digits(out, real < 0 ? -x.bits : x.bits, 10, 1);
}

void jrt_write_repr(writer *out, jac_value x) {
    if (jac_pending || write_by_method(out, x, "__repr__")) return;
    const jac_range *range = pointer_of(x);
    switch (kind_of(x)) {
    case JAC_NONE: jrt_write_c(out, "None"); break;
    case JAC_BOOL: jrt_write_c(out, x.bits ? "True" : "False"); break;
    case JAC_INT:
    case JAC_U64:
    case JAC_FLOAT: write_number(out, x); break;
    case JAC_STR:
    case JAC_BYTES: write_quoted(out, pointer_of(x)); break;
    case JAC_CLASS: write_class(out, pointer_of(x)); break;
    case JAC_ENUM: jrt_write_format(out, "<%T.%s: %R>", x, x.type->members[x.bits].name, jrt_enum_value(x)); break;
    case JAC_RANGE:
        jrt_write_format(out, range->step == 1 ? "range(%d, %d)" : "range(%d, %d, %d)", range->start, range->stop,
                         range->step);
        break;
    default: write_composite(out, x);
    }
}

void jrt_write_text(writer *out, jac_value x) {
    if (jac_pending || write_by_method(out, x, "__str__")) return;
    x = underlying(x);
    if (kind_of(x) == JAC_STR) {
        write_str(out, pointer_of(x));
    } else if (kind_of(x) == JAC_ENUM) {
        jrt_write_format(out, "%T.%s", x, x.type->members[x.bits].name);
    } else if (type_of(x)->family != JAC_EXCEPTION) {
        jrt_write_repr(out, x);
    } else if (jrt_descend("while getting the str of an object")) {
        jrt_write_exception_text(out, pointer_of(x));
        jrt_ascend();
    }
}

jac_str *jrt_text(jac_value x) {
    if (kind_of(x) == JAC_STR) return retain(pointer_of(x));
    writer out = {0};
    jrt_write_text(&out, x);
    return finish_str(&out);
}

jac_str *jac_repr(JAC_VALUE(x)) {
    writer out = {0};
    jrt_write_repr(&out, BOXED(x));
    return finish_str(&out);
}

jac_str *jac_ascii(JAC_VALUE(x)) {
    jac_str *text = jac_repr(x_type, x_bits);
    if (!text) return NULL;
    writer out = {0};
    for (const char *at = text->data; at < end_of(text);) {
        uint32_t code = read_code(&at);
        if (code < ASCII_COUNT) write_byte(&out, (char)code);
        else jrt_write_escape(&out, code);
    }
    release(text);
    return finish_str(&out);
}

jac_str *jrt_converted_text(char conversion, jac_value x) {
    return conversion == 's' ? jrt_text(x) : conversion == 'r' ? jac_repr(SPLIT(x)) : jac_ascii(SPLIT(x));
}
