/* str.format and str.format_map. */
#include "error.h"
#include "format.h"
#include "list.h"

typedef struct template {
    jac_str *pattern;
    jac_list *args; /* null in format_map */
    jac_table *named;
    int64_t next_index;
    bool numbered;
} template;

static void write_template(writer *out, template *state, const char *at, const char *end, int depth);

static const char *find_any(const char *at, const char *end, const char *stops) {
    while (at < end && (!*at || !strchr(stops, *at))) at++;
    return at;
}

/* The number that a name spells, or -1. */
static int64_t spelled_index(const char *from, const char *to) {
    int64_t index = jrt_read_count(&from, -1);
    return from == to ? index : -1;
}

static jac_value positional(template *state, int64_t index, bool numbered) {
    if (numbered && state->next_index > 0)
        RAISE(ValueError, "cannot switch from automatic field numbering to manual field specification");
    else if (!numbered && state->numbered)
        RAISE(ValueError, "cannot switch from manual field specification to automatic field numbering");
    else if (!state->args) RAISE(ValueError, "Format string contains positional fields");
    else if (index >= state->args->length)
        RAISE(IndexError, "Replacement index %d out of range for positional args tuple", index);
    state->numbered = numbered;
    state->next_index += !numbered;
    return jac_pending ? NONE : retain_value(item_at(state->args, index));
}

/* Takes over x, and gives its member or item. */
static jac_value select_part(template *state, jac_value x, bool is_member, const char *from, const char *to) {
    int64_t index = is_member ? -1 : spelled_index(from, to);
    jac_value part = NONE, key = index >= 0 ? box_int(index) : box(jrt_part(state->pattern, from, to));
    if (from == to) RAISE(ValueError, "Empty attribute in format string");
    else if (is_member) jac_any_member(SPLIT(x), ((jac_str *)pointer_of(key))->data, &part);
    else jac_any_item(SPLIT(x), SPLIT(key), &part);
    release_value(key);
    release_value(x);
    return part;
}

/* Evaluates a name with its .member and [item] parts, and moves past it. The value is owned. */
static jac_value read_field(template *state, const char **at, const char *end) {
    const char *from = *at, *to = find_any(from, end, ".[!:");
    int64_t index = from == to ? state->next_index : spelled_index(from, to);
    jac_value x = index >= 0 ? positional(state, index, from != to)
                             : select_part(state, box(retain(state->named)), false, from, to);
    while (to < end && (*to == '.' || *to == '[') && !jac_pending) {
        bool is_member = *to == '.';
        from = to + 1;
        to = find_any(from, end, is_member ? ".[!:" : "]");
        if (!is_member && to == end) RAISE(ValueError, "expected '}' before end of string");
        else x = select_part(state, x, is_member, from, is_member ? to : to++);
    }
    *at = to;
    return x;
}

/* Takes over x, and applies a "!r" that is at a place. */
static jac_value apply_conversion(jac_value x, const char **at, const char *end) {
    if (jac_pending || *at == end || **at != '!') return x;
    uint32_t conversion = ++*at < end ? read_code(at) : 0;
    jac_str *text = NULL;
    if (!conversion) RAISE(ValueError, "unmatched '{' in format spec");
    else if (*at < end && **at != ':') RAISE(ValueError, "expected ':' after conversion specifier");
    else if (conversion == 's' || conversion == 'r' || conversion == 'a')
        text = jrt_converted_text((char)conversion, x);
    else RAISE(ValueError, "Unknown conversion specifier %c", conversion);
    release_value(x);
    return box(text);
}

static void write_field(writer *out, template *state, const char *at, const char *end, int depth) {
    jac_value x = read_field(state, &at, end);
    x = apply_conversion(x, &at, end);
    writer nested = {0};
    if (at < end && *at == ':') write_template(&nested, state, at + 1, end, depth + 1);
    else if (at < end && !jac_pending) RAISE(ValueError, "Only '.' or '[' may follow ']' in format field specifier");
    jac_str *spec = finish_str(&nested), *text = spec ? jac_format(SPLIT(x), spec) : NULL;
    if (text) write_str(out, text);
    release(text);
    release(spec);
    release_value(x);
}

static const char *closing_brace(const char *at, const char *end) {
    for (int depth = 1; at < end; at++) {
        depth += (*at == '{') - (*at == '}');
        if (depth == 0) return at;
    }
    return NULL;
}

static void write_template(writer *out, template *state, const char *at, const char *end, int depth) {
    while (at < end && !jac_pending) {
        char byte = *at++;
        const char *close;
        if (byte != '{' && byte != '}') write_byte(out, byte);
        else if (at < end && *at == byte) write_byte(out, *at++);
        else if (byte == '}' || at == end) RAISE(ValueError, "Single '%c' encountered in format string", byte);
        else if (!(close = closing_brace(at, end))) RAISE(ValueError, "expected '}' before end of string");
        else if (depth > 1) RAISE(ValueError, "Max string recursion exceeded");
        else {
            write_field(out, state, at, close, depth);
            at = close + 1;
        }
    }
}

jac_str *jac_str_format(jac_str *self, jac_list *args, jac_table *kwargs) {
    writer out = {0};
    write_template(&out, &(template){.pattern = self, .args = args, .named = kwargs}, self->data, end_of(self), 0);
    return finish_str(&out);
}

jac_str *jac_str_format_map(jac_str *self, jac_table *fields) { return jac_str_format(self, NULL, fields); }
