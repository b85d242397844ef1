/* The module struct. */
#include <math.h>

#include "error.h"
#include "format.h"
#include "list.h"
#include "number.h"

/* Reads a format a field at a time. */
typedef struct layout {
    const char *at, *end;
    bool native, big_endian;
    char code;
    int64_t offset, size; /* of the current field */
    int64_t repeats;      /* of it that are still to come */
} layout;

static layout start_layout(const jac_str *format) {
    char order = format->data[0] && strchr("@=<>!", format->data[0]) ? format->data[0] : '\0';
    return (layout){.at = format->data + (order != 0),
                    .end = end_of(format),
                    .native = !order || order == '@',
                    .big_endian = order == '>' || order == '!'};
}

static int64_t code_size(char code, bool native) {
    switch (code) {
    case 'x':
    case 'c':
    case 'b':
    case 'B':
    case '?':
    case 's':
    case 'p': return 1;
    case 'h':
    case 'H':
    case 'e': return 2;
    case 'i':
    case 'I':
    case 'f': return 4;
    case 'l':
    case 'L': return native ? sizeof(long) : 4;
    case 'q':
    case 'Q':
    case 'd': return 8;
    case 'n':
    case 'N':
    case 'P': return native ? sizeof(void *) : 0;
    default: return 0;
    }
}

/* At the end it returns false, and the offset is the size of the whole. */
static bool next_field(layout *in) {
    in->offset += in->size;
    while (in->repeats == 0) {
        in->size = 0;
        in->at += strspn(in->at, " \t\n\r\v\f");
        if (in->at == in->end || jac_pending) return false;
        int64_t count = jrt_read_count(&in->at, 1), size = code_size(in->code = *in->at, in->native);
        if (size == 0) {
            RAISE(struct_error,
                  in->at == in->end ? "repeat count given without format specifier" : "bad char in struct format");
            return false;
        }
        in->at++;
        if (in->native) in->offset += -in->offset & (size - 1);
        bool is_run = in->code == 's' || in->code == 'p'; /* one field of that many bytes */
        in->size = is_run ? count : size;
        in->repeats = is_run ? 1 : in->code == 'x' ? 0 : count;
        if (in->code == 'x') in->offset += count;
    }
    in->repeats--;
    return !jac_pending;
}

static int64_t measure(const jac_str *format, int64_t *fields) {
    layout in = start_layout(format);
    for (*fields = 0; next_field(&in); in.repeats = 0) {
        *fields += in.repeats + 1;
        in.offset += in.repeats * in.size;
    }
    return in.offset;
}

int64_t jac_struct_calcsize(jac_str *format) { return measure(format, &(int64_t){0}); }

static bool is_signed(char code) { return strchr("bhilqn", code) != NULL; }

static uint64_t integer_bits(const layout *field, jac_value x) {
    uint64_t most = UINT64_MAX >> (64 - 8 * field->size + is_signed(field->code));
    int64_t least = is_signed(field->code) ? -(int64_t)most - 1 : 0;
    bool negative = kind_of(x) != JAC_U64 && (int64_t)x.bits < 0;
    if (!is_integer(x)) RAISE(struct_error, "required argument is not an integer");
    else if (negative ? (int64_t)x.bits < least : x.bits > most) {
        RAISE(struct_error, "'%c' format requires %d <= number <= %R", field->code, least,
              (jac_value){&jac_type_u64, most});
    }
    return x.bits;
}

/* IEEE 754 binary16. Adding the mantissa with its leading 1 carries into the exponent as it should. */
static uint64_t half_bits(double x) {
    enum { INFINITE = 0x7c00, NOT_A_NUMBER = 0x7e00, LEAST = -14 };
    uint64_t sign = signbit(x) ? 0x8000 : 0;
    if (!isfinite(x)) return sign | (isnan(x) ? NOT_A_NUMBER : INFINITE);
    int exponent = fabs(x) < ldexp(1, LEAST) ? LEAST : ilogb(x);
    uint64_t bits = ((uint64_t)(exponent - LEAST) << 10) + (uint64_t)nearbyint(ldexp(fabs(x), 10 - exponent));
    if (bits >= INFINITE) RAISE(OverflowError, "float too large to pack with e format");
    return sign | bits;
}

static double half_value(uint64_t bits) {
    int exponent = bits >> 10 & 31, mantissa = bits & 1023;
    double magnitude = exponent == 31 ? (mantissa ? NAN : INFINITY)
                       : exponent     ? ldexp(mantissa + 1024, exponent - 25)
                                      : ldexp(mantissa, -24);
    return bits & 0x8000 ? -magnitude : magnitude;
}

typedef union single {
    float value;
    uint32_t bits;
} single;

static uint64_t float_bits(const layout *field, jac_value x) {
    if (!is_number(x)) {
        RAISE(struct_error, "required argument is not a float");
        return 0;
    }
    double wide = number_as_float(x);
    if (field->code != 'f') return field->code == 'd' ? bits_of(wide) : half_bits(wide);
    single narrow = {(float)wide};
    if (isinf(narrow.value) && !isinf(wide) && !field->native)
        RAISE(OverflowError, "float too large to pack with f format");
    return narrow.bits;
}

static void pack_bytes(const layout *field, char *to, jac_value x) {
    const jac_str *bytes = kind_of(x) == JAC_BYTES ? pointer_of(x) : NULL;
    if (field->code == 'c' && (!bytes || bytes->size != 1))
        RAISE(struct_error, "char format requires a bytes object of length 1");
    else if (!bytes) RAISE(struct_error, "argument for '%c' must be a bytes object", field->code);
    if (jac_pending || field->size == 0) return;
    int64_t counted = field->code == 'p',
            size = bytes->size < field->size - counted ? bytes->size : field->size - counted;
    if (counted) *to = (char)(size < UINT8_MAX ? size : UINT8_MAX);
    memcpy(to + counted, bytes->data, (size_t)size);
}

static void pack_field(const layout *field, char *to, jac_value x) {
    if (strchr("csp", field->code)) {
        pack_bytes(field, to, x);
        return;
    }
    uint64_t bits = field->code == '?'           ? jac_truth(SPLIT(x))
                    : strchr("efd", field->code) ? float_bits(field, x)
                                                 : integer_bits(field, x);
    for (int64_t i = 0; i < field->size; i++, bits >>= 8) to[field->big_endian ? field->size - 1 - i : i] = (char)bits;
}

jac_str *jac_struct_pack(jac_str *format, jac_list *values) {
    int64_t fields, size = measure(format, &fields), packed = 0;
    if (!jac_pending && fields != values->length)
        RAISE(struct_error, "pack expected %d items for packing (got %d)", fields, values->length);
    jac_str *bytes = jac_pending ? NULL : jac_bytes_new(size);
    for (layout field = start_layout(format); next_field(&field);)
        pack_field(&field, bytes->data + field.offset, underlying(item_at(values, packed++)));
    return unless_raised(bytes);
}

static jac_value unpack_field(const layout *field, const char *from) {
    if (field->code == 'p' && field->size > 0)
        return box(jac_bytes_from(from + 1, (uint8_t)*from < field->size ? (uint8_t)*from : field->size - 1));
    if (strchr("csp", field->code)) return box(jac_bytes_from(from, field->size));
    uint64_t bits = 0;
    for (int64_t i = 0; i < field->size; i++)
        bits = bits << 8 | (uint8_t)from[field->big_endian ? i : field->size - 1 - i];
    int64_t unused = 64 - 8 * field->size;
    switch (field->code) {
    case '?': return box_bool(bits);
    case 'e': return box_float(half_value(bits));
    case 'f': return box_float((single){.bits = (uint32_t)bits}.value);
    case 'd': return box_float(float_of(bits));
    default: break;
    }
    if (is_signed(field->code)) return box_int((int64_t)(bits << unused) >> unused);
    return (jac_value){bits > INT64_MAX ? &jac_type_u64 : &jac_type_int, bits};
}

static jac_list *unpack(const jac_str *format, const char *data) {
    jac_list *values = jac_list_make(&jac_type_tuple, 0);
    for (layout field = start_layout(format); next_field(&field);)
        push(values, unpack_field(&field, data + field.offset));
    return values;
}

jac_list *jac_struct_unpack(jac_str *format, jac_str *buffer) {
    int64_t size = jac_struct_calcsize(format);
    if (!jac_pending && size != buffer->size) RAISE(struct_error, "unpack requires a buffer of %d bytes", size);
    return jac_pending ? NULL : unpack(format, buffer->data);
}

jac_list *jac_struct_unpack_from(jac_str *format, jac_str *buffer, int64_t offset) {
    int64_t size = jac_struct_calcsize(format), start = offset < 0 ? offset + buffer->size : offset;
    if (jac_pending) return NULL;
    if (offset < 0 && offset + size > 0) {
        RAISE(struct_error, "not enough data to unpack %d bytes at offset %d", size, offset);
    } else if (start < 0) {
        RAISE(struct_error, "offset %d out of range for %d-byte buffer", offset, buffer->size);
    } else if (buffer->size - start < size) {
        RAISE(struct_error,
              "unpack_from requires a buffer of at least %R bytes for unpacking %d bytes at offset %d (actual buffer "
              "size is %d)",
              (jac_value){&jac_type_u64, (uint64_t)size + (uint64_t)start}, size, start, buffer->size);
    }
    return jac_pending ? NULL : unpack(format, buffer->data + start);
}
