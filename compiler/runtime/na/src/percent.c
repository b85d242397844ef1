/* template % arguments. */
#include "error.h"
#include "format.h"
#include "list.h"
#include "number.h"

typedef struct percent {
    writer out;
    jac_str *pattern;
    const char *at;
    jac_value args;
    int64_t used, count;
} percent;

static jac_value next_argument(percent *state) {
    int64_t index = state->used++;
    if (index < state->count) return is_tuple(state->args) ? item_of(state->args, index) : state->args;
    if (!jac_pending) RAISE(TypeError, "not enough arguments for format string");
    return NONE;
}

/* Gives the owned item that "(name)" stands for. */
static jac_value named_argument(percent *state) {
    const char *start = ++state->at;
    for (int depth = 1; state->at < end_of(state->pattern); state->at++) {
        depth += (*state->at == '(') - (*state->at == ')');
        if (depth == 0) break;
    }
    jac_value item = NONE;
    if (kind_of(state->args) != JAC_DICT) {
        RAISE(TypeError, "format requires a mapping");
    } else if (state->at == end_of(state->pattern)) {
        RAISE(ValueError, "incomplete format key");
    } else {
        jac_value key = box(jrt_part(state->pattern, start, state->at++));
        jac_any_item(SPLIT(state->args), SPLIT(key), &item);
        release_value(key);
    }
    return item;
}

static int64_t read_amount(percent *state) {
    if (*state->at != '*') return jrt_read_count(&state->at, 0);
    state->at++;
    jac_value amount = next_argument(state);
    if (is_integer(amount) && magnitude_of((int64_t)amount.bits) <= INT32_MAX) return (int64_t)amount.bits;
    if (!jac_pending) RAISE(TypeError, "* wants int");
    return 0;
}

static format_spec read_spec(percent *state) {
    format_spec spec = {.precision = -1};
    bool left = false;
    for (; is_one_of((uint8_t)*state->at, "-+ #0"); state->at++) {
        char flag = *state->at;
        left |= flag == '-';
        spec.alternate |= flag == '#';
        spec.zero_padded |= flag == '0';
        if (flag == '+' || (flag == ' ' && !spec.sign)) spec.sign = flag;
    }
    int64_t width = read_amount(state);
    spec.width = (int64_t)magnitude_of(width);
    if (*state->at == '.') {
        state->at++;
        spec.precision = read_amount(state);
        if (spec.precision < 0) spec.precision = 0;
    }
    if (left || width < 0) spec.zero_padded = false;
    spec.align = left || width < 0 ? '<' : spec.zero_padded ? '=' : '>';
    if (is_one_of((uint8_t)*state->at, "hlL")) state->at++;
    if (state->at < end_of(state->pattern)) spec.style = read_unit(state->pattern, &state->at);
    else if (!jac_pending) RAISE(ValueError, "incomplete format");
    return spec;
}

static void write_owned_text(writer *out, jac_str *text, format_spec spec) {
    spec.zero_padded = false;
    if (spec.align == '=') spec.align = '>';
    if (text) jrt_format_text(out, text, &spec);
    release(text);
}

static jac_str *character(jac_value x) {
    if (kind_of(x) == JAC_STR && ((jac_str *)pointer_of(x))->length == 1) return retain(pointer_of(x));
    if (is_integer(x) && x.bits <= LAST_CODE_POINT) return jrt_character((uint32_t)x.bits);
    if (is_integer(x)) RAISE(OverflowError, "%%c arg not in range(0x110000)");
    else RAISE(TypeError, "%%c requires int or char");
    return NULL;
}

/* What a conversion to text gives in a template that is a bytes. */
static jac_str *converted_bytes(uint32_t style, jac_value x) {
    jac_str *bytes = kind_of(x) == JAC_BYTES ? pointer_of(x) : NULL;
    if (style == 'r' || style == 'a') return jac_ascii(SPLIT(x));
    if (bytes && (style != 'c' || bytes->size == 1)) return retain(bytes);
    if (style != 'c')
        RAISE(TypeError, "%%b requires a bytes-like object, or an object that implements __bytes__, not '%T'", x);
    else if (!is_integer(x)) RAISE(TypeError, "%%c requires an integer in range(256) or a single byte");
    else if (x.bits > UINT8_MAX) RAISE(OverflowError, "%%c arg not in range(256)");
    return jac_pending ? NULL : jac_bytes_from(&(char){(char)x.bits}, 1);
}

static void write_integer(writer *out, jac_value x, format_spec spec) {
    bool is_decimal = !is_one_of(spec.style, "oxX");
    if (is_decimal && kind_of(x) == JAC_FLOAT) x = box_int(float_to_int(float_of(x.bits)));
    spec.least_digits = spec.precision;
    if (is_integer(x)) jrt_format_integer(out, x, &spec);
    else
        RAISE(TypeError, "%%%c format: %s is required, not %T", spec.style, is_decimal ? "a real number" : "an integer",
              x);
}

static void raise_unsupported(const percent *state, uint32_t style) {
    int64_t index = jrt_count_codes(state->pattern->data, state->at - state->pattern->data) - 1;
    RAISE(ValueError, "unsupported format character '%c' (0x%x) at index %d",
          style >= ' ' && style <= '~' ? style : '?', style, index);
}

static void write_conversion(percent *state, jac_value x, format_spec spec) {
    bool in_bytes = is_bytes(state->pattern);
    jac_value plain = underlying(x);
    if (spec.style == 'c') spec.precision = -1;
    if (in_bytes && is_one_of(spec.style, "sbrac")) {
        write_owned_text(&state->out, converted_bytes(spec.style, x), spec);
    } else if (is_one_of(spec.style, "srac")) {
        write_owned_text(&state->out, spec.style == 'c' ? character(plain) : jrt_converted_text((char)spec.style, x),
                         spec);
    } else if (is_one_of(spec.style, "diuoxX")) {
        write_integer(&state->out, plain, spec);
    } else if (!is_one_of(spec.style, "eEfFgG")) {
        raise_unsupported(state, spec.style);
    } else if (is_number(plain)) {
        jrt_format_float(&state->out, number_as_float(plain), &spec);
    } else {
        RAISE(TypeError, in_bytes ? "float argument required, not %T" : "must be real number, not %T", x);
    }
}

static void write_directive(percent *state) {
    bool named = *state->at == '(';
    jac_value x = named ? named_argument(state) : NONE;
    format_spec spec = read_spec(state);
    if (!named) x = retain_value(next_argument(state));
    if (!jac_pending) write_conversion(state, x, spec);
    release_value(x);
}

/* Python lets anything that can be indexed go unused. */
static bool may_be_mapping(const jac_str *pattern, jac_value args) {
    enum jac_kind kind = kind_of(args);
    return kind == JAC_DICT || kind == JAC_LIST || kind == JAC_RANGE || (kind == JAC_BYTES && !is_bytes(pattern));
}

jac_str *jac_percent_format(jac_str *pattern, JAC_VALUE(args)) {
    jac_value args = BOXED(args);
    percent state = {
        .pattern = pattern, .at = pattern->data, .args = args, .count = is_tuple(args) ? item_count(args) : 1};
    while (state.at < end_of(pattern) && !jac_pending) {
        char byte = *state.at++;
        if (byte != '%') write_byte(&state.out, byte);
        else if (*state.at == '%') write_byte(&state.out, *state.at++);
        else write_directive(&state);
    }
    if (state.used < state.count && !may_be_mapping(pattern, args) && !jac_pending) {
        RAISE(TypeError, "not all arguments converted during %s formatting", is_bytes(pattern) ? "bytes" : "string");
    }
    return jrt_finish(&state.out, pattern->head.type);
}
