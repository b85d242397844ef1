/* Building texts. */
#include "list.h"
#include "text.h"

enum { FIRST_CAPACITY = 128 };

char *jrt_extend(writer *out, size_t size) {
    if (!out->data || size > out->capacity - out->size) {
        if (size > PTRDIFF_MAX / 2) jrt_out_of_memory();
        size_t capacity = out->capacity * 2 < FIRST_CAPACITY ? FIRST_CAPACITY : out->capacity * 2;
        if (capacity < out->size + size) capacity = out->size + size;
        out->data = jrt_resize_buffer(out->data, out->capacity, capacity);
        out->capacity = capacity;
    }
    out->size += size;
    return out->data + out->size - size;
}

void jrt_write(writer *out, const char *data, size_t size) {
    if (size) memcpy(jrt_extend(out, size), data, size);
}

void jrt_write_c(writer *out, const char *text) { jrt_write(out, text, strlen(text)); }

void jrt_write_code(writer *out, uint32_t code) {
    char encoded[4];
    jrt_write(out, encoded, (size_t)jrt_encode_code(code, encoded));
}

void jrt_write_repeated(writer *out, uint32_t code, int64_t count) {
    if (count <= 0) return;
    if ((uint64_t)count > PTRDIFF_MAX / 4) jrt_out_of_memory();
    char encoded[4];
    size_t size = (size_t)jrt_encode_code(code, encoded), total = size * (size_t)count;
    repeat_bytes(memcpy(jrt_extend(out, total), encoded, size), size, total);
}

void jrt_write_digits(writer *out, uint64_t magnitude, unsigned base, int width) {
    char digits[64], *end = digits + sizeof digits, *at = end;
    do {
        uint64_t rest = base == 10 ? magnitude / 10 : magnitude / base;
        *--at = "0123456789abcdef"[magnitude - rest * base];
        magnitude = rest;
    } while (magnitude);
    jrt_write_repeated(out, '0', width - (end - at));
    jrt_write(out, at, (size_t)(end - at));
}

void jrt_write_arguments(writer *out, const char *pattern, va_list arguments) {
    for (; *pattern; pattern++) {
        if (*pattern != '%') {
            write_byte(out, *pattern);
            continue;
        }
        switch (*++pattern) {
        case 's': jrt_write_c(out, va_arg(arguments, const char *)); break;
        case 'd': jrt_write_repr(out, box_int(va_arg(arguments, int64_t))); break;
        case 'c': jrt_write_code(out, va_arg(arguments, uint32_t)); break;
        case 'x': jrt_write_digits(out, va_arg(arguments, unsigned), 16, 2); break;
        case 'S': write_str(out, va_arg(arguments, jac_str *)); break;
        case 'R': jrt_write_repr(out, va_arg(arguments, jac_value)); break;
        case 'T': jrt_write_c(out, jrt_class_name(type_of(va_arg(arguments, jac_value)))); break;
        default: write_byte(out, *pattern);
        }
    }
}

void jrt_write_format(writer *out, const char *pattern, ...) {
    va_list arguments;
    va_start(arguments, pattern);
    jrt_write_arguments(out, pattern, arguments);
    va_end(arguments);
}

void jrt_discard(writer *out) {
    free_buffer(out->data, out->capacity);
    *out = (writer){0};
}

jac_str *jrt_finish(writer *out, const jac_type *type) {
    jac_str *text = jac_pending ? NULL : jrt_text_from(type, out->data, (int64_t)out->size);
    jrt_discard(out);
    return text;
}
