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
    if (state->used < state->count) return is_tuple(state->args) ? item_of(state->args, state->used++) : (state->used++, state->args);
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
    for (; *state->at && strchr("-+ #0", *state->at); state->at++) {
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
    if (*state->at && strchr("hlL", *state->at)) state->at++;
    if (state->at < end_of(state->pattern)) spec.style = read_code(&state->at);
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

static void write_integer(writer *out, jac_value x, format_spec spec) {
    bool is_decimal = !strchr("oxX", (int)spec.style);
    if (is_decimal && kind_of(x) == JAC_FLOAT) x = box_int(float_to_int(float_of(x.bits)));
    spec.least_digits = spec.precision;
    if (is_integer(x)) jrt_format_integer(out, x, &spec);
    else RAISE(TypeError, "%%%c format: %s is required, not %T", spec.style, is_decimal ? "a real number" : "an integer", x);
}

static void write_conversion(percent *state, jac_value x, format_spec spec) {
    switch (spec.style) {
    case 's': case 'r': case 'a':
        write_owned_text(&state->out, jrt_converted_text((char)spec.style, x), spec);
        break;
    case 'c':
        spec.precision = -1;
        write_owned_text(&state->out, character(underlying(x)), spec);
        break;
    case 'd': case 'i': case 'u': case 'o': case 'x': case 'X':
        write_integer(&state->out, underlying(x), spec);
        break;
    case 'e': case 'E': case 'f': case 'F': case 'g': case 'G':
        if (is_number(underlying(x))) jrt_format_float(&state->out, number_as_float(underlying(x)), &spec);
        else RAISE(TypeError, "must be real number, not %T", x);
        break;
    default:
        RAISE(ValueError, "unsupported format character '%c' (0x%x) at index %d", spec.style >= ' ' && spec.style <= '~' ? spec.style : '?',
              spec.style, jrt_count_codes(state->pattern->data, state->at - state->pattern->data) - 1);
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

jac_str *jac_percent_format(jac_str *pattern, JAC_VALUE(args)) {
    jac_value args = BOXED(args);
    percent state = {.pattern = pattern, .at = pattern->data, .args = args, .count = is_tuple(args) ? item_count(args) : 1};
    while (state.at < end_of(pattern) && !jac_pending) {
        char byte = *state.at++;
        if (byte != '%') write_byte(&state.out, byte);
        else if (*state.at == '%') write_byte(&state.out, *state.at++);
        else write_directive(&state);
    }
    /* What can be indexed might be meant as a mapping. */
    bool may_go_unused = kind_of(args) == JAC_DICT || kind_of(args) == JAC_LIST || kind_of(args) == JAC_BYTES || kind_of(args) == JAC_RANGE;
    if (state.used < state.count && !may_go_unused && !jac_pending) RAISE(TypeError, "not all arguments converted during string formatting");
    return finish_str(&state.out);
}
