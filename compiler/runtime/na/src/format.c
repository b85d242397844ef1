/* format(x, spec). */
#include "format.h"

#include <math.h>

#include "error.h"
#include "number.h"

static char take_one_of(const char **at, const char *choices) {
    return is_one_of((uint8_t)**at, choices) ? *(*at)++ : 0;
}

int64_t jrt_read_count(const char **at, int64_t fallback) {
    if (digit_value(**at) >= 10) return fallback;
    int64_t count = 0;
    for (; digit_value(**at) < 10; ++*at) count = count > INT32_MAX ? count : count * 10 + digit_value(**at);
    if (count > INT32_MAX) RAISE(ValueError, "Too many decimal digits in format string");
    return count;
}

static void check_grouping(const format_spec *spec, jac_value x) {
    uint32_t style = spec->style ? spec->style : kind_of(x) == JAC_STR ? 's' : 'd';
    if (spec->grouping && !is_one_of(style, spec->grouping == '_' ? "deEfFgG%boxX" : "deEfFgG%")) {
        RAISE(ValueError, "Cannot specify '%c' with '%c'.", spec->grouping, style);
    }
}

static bool parse_spec(const jac_str *text, jac_value x, format_spec *spec) {
    const char *at = text->data, *second = at + encoded_size(*at);
    if (second < end_of(text) && is_one_of((uint8_t)*second, "<>=^")) spec->fill = read_code(&at);
    spec->align = take_one_of(&at, "<>=^");
    spec->sign = take_one_of(&at, "+- ");
    spec->no_negative_zero = take_one_of(&at, "z");
    spec->alternate = take_one_of(&at, "#");
    spec->zero_padded = !spec->fill && take_one_of(&at, "0");
    spec->width = jrt_read_count(&at, 0);
    spec->grouping = take_one_of(&at, ",_");
    bool two_groupings = spec->grouping && take_one_of(&at, spec->grouping == ',' ? "_" : ","),
         dotted = take_one_of(&at, ".");
    spec->precision = dotted ? jrt_read_count(&at, -1) : -1;
    if (at < end_of(text)) spec->style = read_code(&at);
    if (jac_pending) return false;
    if (two_groupings) RAISE(ValueError, "Cannot specify both ',' and '_'.");
    else if (dotted && spec->precision < 0) RAISE(ValueError, "Format specifier missing precision");
    else if (at < end_of(text)) RAISE(ValueError, "Invalid format specifier '%S' for object of type '%T'", text, x);
    else check_grouping(spec, x);
    return !jac_pending;
}

static uint32_t fill_of(const format_spec *spec) { return spec->fill ? spec->fill : spec->zero_padded ? '0' : ' '; }
static int64_t left_share(char align, int64_t padding) {
    return align == '>' ? padding : align == '^' ? padding / 2 : 0;
}

void jrt_format_text(writer *out, jac_str *text, const format_spec *spec) {
    int64_t length = spec->precision >= 0 && spec->precision < text->length ? spec->precision : text->length;
    int64_t padding = spec->width > length ? spec->width - length : 0, left = left_share(spec->align, padding);
    jrt_write_repeated(out, fill_of(spec), left);
    jrt_write(out, text->data, (size_t)(locate(text, length) - text->data));
    jrt_write_repeated(out, fill_of(spec), padding - left);
}

/* A number's text: whole digits that can be grouped, then the rest. */
typedef struct numeral {
    writer text;
    int64_t whole, group;
    const char *prefix;
    bool negative;
} numeral;

static void write_grouped(writer *out, const numeral *number, int64_t digits, char separator) {
    for (int64_t left = digits; left > 0; left--) {
        write_byte(out, left > number->whole ? '0' : number->text.data[number->whole - left]);
        if (separator && left > 1 && (left - 1) % number->group == 0) write_byte(out, separator);
    }
    jrt_write(out, number->text.data + number->whole, number->text.size - (size_t)number->whole);
}

static void write_numeral(writer *out, numeral *number, const format_spec *spec) {
    char align = spec->align ? spec->align : spec->zero_padded ? '=' : '>';
    char sign = number->negative ? '-' : spec->sign == '-' ? 0 : spec->sign;
    char separator = number->whole ? spec->grouping : 0;
    int64_t rest = jrt_count_codes(number->text.data, (int64_t)number->text.size) - number->whole;
    int64_t room = spec->width - (sign != 0) - (int64_t)strlen(number->prefix) - rest;
    int64_t digits = number->whole > spec->least_digits ? number->whole : spec->least_digits;
    /* Zeros that pad are grouped like digits, and a separator never comes first. */
    while (separator && align == '=' && fill_of(spec) == '0' && digits + (digits - 1) / number->group < room) digits++;
    int64_t padding = room - digits - (separator ? (digits - 1) / number->group : 0), left = left_share(align, padding);
    jrt_write_repeated(out, fill_of(spec), left);
    if (sign) write_byte(out, sign);
    jrt_write_c(out, number->prefix);
    if (align == '=') jrt_write_repeated(out, fill_of(spec), padding);
    write_grouped(out, number, digits, separator);
    if (align != '=') jrt_write_repeated(out, fill_of(spec), padding - left);
    jrt_discard(&number->text);
}

static void to_upper_case(writer *text) {
    for (size_t i = 0; i < text->size; i++) {
        if (text->data[i] >= 'a' && text->data[i] <= 'z') text->data[i] ^= 0x20;
    }
}

void jrt_format_integer(writer *out, jac_value x, const format_spec *spec) {
    unsigned base = spec->style == 'b' ? 2 : spec->style == 'o' ? 8 : is_one_of(spec->style, "xX") ? 16 : 10;
    char prefix[] = {spec->alternate && base != 10 ? '0' : '\0', (char)spec->style, '\0'};
    numeral number = {
        .prefix = prefix, .group = base == 10 ? 3 : 4, .negative = kind_of(x) != JAC_U64 && (int64_t)x.bits < 0};
    if (spec->style != 'c') {
        jrt_write_digits(&number.text, number.negative ? -x.bits : x.bits, base, 1);
        number.whole = (int64_t)number.text.size;
    } else if (x.bits <= LAST_CODE_POINT) {
        jrt_write_code(&number.text, (uint32_t)x.bits);
    } else {
        RAISE(OverflowError, "%%c arg not in range(0x110000)");
        return;
    }
    if (spec->style == 'X') to_upper_case(&number.text);
    write_numeral(out, &number, spec);
}

static bool shows_zero(const writer *text) {
    size_t i = 0;
    while (i < text->size && (text->data[i] == '0' || text->data[i] == '.')) i++;
    return i == text->size || text->data[i] == 'e';
}

static char float_style(const format_spec *spec) {
    switch (spec->style) {
    case 0: return spec->precision < 0 ? 'r' : 'd';
    case '%': return 'f';
    case 'n': return 'g';
    default: return lower_case((char)spec->style);
    }
}

void jrt_format_float(writer *out, double x, const format_spec *spec) {
    int64_t precision = spec->precision < 0 ? 6 : spec->precision;
    numeral number = {.prefix = "", .group = 3};
    jrt_write_float(&number.text, spec->style == '%' ? x * 100 : x, float_style(spec), precision, spec->alternate);
    number.negative = signbit(x) && !isnan(x) && !(spec->no_negative_zero && shows_zero(&number.text));
    while ((size_t)number.whole < number.text.size && digit_value(number.text.data[number.whole]) < 10) number.whole++;
    if (spec->style == '%') write_byte(&number.text, '%');
    if (is_one_of(spec->style, "EFG")) to_upper_case(&number.text);
    write_numeral(out, &number, spec);
}

static const char *text_complaint(const format_spec *spec) {
    if (spec->sign)
        return spec->sign == ' ' ? "Space not allowed in string format specifier"
                                 : "Sign not allowed in string format specifier";
    if (spec->no_negative_zero) return "Negative zero coercion (z) not allowed in string format specifier";
    if (spec->alternate) return "Alternate form (#) not allowed in string format specifier";
    return spec->align == '=' ? "'=' alignment not allowed in string format specifier" : NULL;
}

static const char *integer_complaint(const format_spec *spec) {
    if (spec->precision >= 0) return "Precision not allowed in integer format specifier";
    if (spec->no_negative_zero) return "Negative zero coercion (z) not allowed in integer format specifier";
    if (spec->style == 'c' && spec->sign) return "Sign not allowed with integer format specifier 'c'";
    return spec->style == 'c' && spec->alternate ? "Alternate form (#) not allowed with integer format specifier 'c'"
                                                 : NULL;
}

static void write_formatted(writer *out, jac_value x, const format_spec *spec) {
    bool as_text = kind_of(x) == JAC_STR && (!spec->style || spec->style == 's');
    bool as_integer = is_integer(x) && (!spec->style || is_one_of(spec->style, "bcdnoxX"));
    const char *complaint = as_text ? text_complaint(spec) : as_integer ? integer_complaint(spec) : NULL;
    if (complaint) RAISE(ValueError, complaint);
    else if (as_text) jrt_format_text(out, pointer_of(x), spec);
    else if (as_integer) jrt_format_integer(out, x, spec);
    else if (is_number(x) && (!spec->style || is_one_of(spec->style, "eEfFgGn%")))
        jrt_format_float(out, number_as_float(x), spec);
    else RAISE(ValueError, "Unknown format code '%c' for object of type '%T'", spec->style, x);
}

static jac_str *format_member(jac_value member, jac_str *spec) {
    if (member.type->base) return jac_format(SPLIT(underlying(member)), spec);
    jac_str *name = jrt_text(member), *formatted = name ? jac_format(&jac_type_str, (uintptr_t)name, spec) : NULL;
    release(name);
    return formatted;
}

jac_str *jac_format(JAC_VALUE(x), jac_str *spec) {
    jac_value x = BOXED(x), argument = box(spec), text;
    jac_entry *method = method_of(x, "__format__");
    if (method) return jrt_invoke_for(&jac_type_str, method, x, &argument, &text) ? pointer_of(text) : NULL;
    if (spec->size == 0) return jrt_text(x);
    if (kind_of(x) == JAC_ENUM) return format_member(x, spec);
    writer out = {0};
    format_spec parsed = {0};
    if (!is_number(x) && kind_of(x) != JAC_STR)
        RAISE(TypeError, "unsupported format string passed to %T.__format__", x);
    else if (parse_spec(spec, x, &parsed)) write_formatted(&out, x, &parsed);
    return finish_str(&out);
}
