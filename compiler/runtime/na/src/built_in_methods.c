/* The methods of built-in classes, for a receiver whose type is known only at run time.
 *
 * Each is X(name, parameters, result). A parameter is a letter, and those after a "|" are optional.
 *   a any    i int    t a text like the receiver    s str    l an iterable, as a list    d dict
 *   p an iterable of texts like the receiver        f a text like the receiver, or a tuple of them
 * A capital letter also takes None, and "*" takes any number of arguments.
 */
#include "error.h"
#include "list.h"
#include "table.h"

enum { MOST_PARAMETERS = 3 };

typedef struct call {
    jac_value receiver;
    jac_value args[MOST_PARAMETERS]; /* owned; None where they are left out */
    const jac_value *given;
    int64_t count;
    jac_value out;
} call;

typedef struct built_in {
    const char *name, *parameters;
    jac_value (*run)(call *c);
} built_in;

#define SELF pointer_of(c->receiver)
#define ANY(i) SPLIT(c->args[i])
#define REF(i) pointer_of(c->args[i])
#define INT(i, fallback) int_or(c->args[i], fallback)
#define OPEN jrt_open_type(c->receiver)
#define DONE(effect) (effect, NONE)
#define OUT(function, ...) (function(__VA_ARGS__, &c->out), c->out)

#define TESTED(X, family, name) X(family, name, "", box_bool(jac_##family##_##name(SELF)))
#define SEARCH(X, name) X(text, name, "t|II", box_int(jac_str_##name(SELF, REF(0), ANY(1), ANY(2))))
#define AFFIX(X, name) X(text, name, "f|II", box_bool(jac_str_##name##_tuple(SELF, REF(0), ANY(1), ANY(2))))
#define WITH_TEXT(X, name, parameter) X(text, name, parameter, box(jac_str_##name(SELF, REF(0))))
#define PADDED(X, name) \
    X(text, name, "i|t", box(jac_str_##name(SELF, INT(0, 0), c->count > 1 ? REF(1) : (void *)&jrt_ascii_strs[' '])))
#define SPLITTING(X, name) X(text, name, "|Ti", box(jac_str_##name(SELF, REF(0), INT(1, -1))))
#define PLAIN(X, name) X(text, name, "", box(jac_str_##name(SELF)))
#define CLASSED(X, name) X(text, name, "", box_bool(jac_str_##name(SELF)))

// clang-format off
#define TEXT_METHODS(X)                                                              \
    PLAIN(X, lower)                                                                  \
    PLAIN(X, upper)                                                                  \
    PLAIN(X, title)                                                                  \
    PLAIN(X, capitalize)                                                             \
    PLAIN(X, swapcase)                                                               \
    CLASSED(X, isalnum)                                                              \
    CLASSED(X, isalpha)                                                              \
    CLASSED(X, isdigit)                                                              \
    CLASSED(X, islower)                                                              \
    CLASSED(X, isspace)                                                              \
    CLASSED(X, istitle)                                                              \
    CLASSED(X, isupper)                                                              \
    SEARCH(X, count)                                                                 \
    SEARCH(X, find)                                                                  \
    SEARCH(X, rfind)                                                                 \
    SEARCH(X, index)                                                                 \
    SEARCH(X, rindex)                                                                \
    AFFIX(X, startswith)                                                             \
    AFFIX(X, endswith)                                                               \
    SPLITTING(X, split)                                                              \
    SPLITTING(X, rsplit)                                                             \
    WITH_TEXT(X, strip, "|T")                                                        \
    WITH_TEXT(X, lstrip, "|T")                                                       \
    WITH_TEXT(X, rstrip, "|T")                                                       \
    WITH_TEXT(X, join, "p")                                                          \
    WITH_TEXT(X, removeprefix, "t")                                                  \
    WITH_TEXT(X, removesuffix, "t")                                                  \
    WITH_TEXT(X, partition, "t")                                                     \
    WITH_TEXT(X, rpartition, "t")                                                    \
    PADDED(X, center)                                                                \
    PADDED(X, ljust)                                                                 \
    PADDED(X, rjust)                                                                 \
    X(text, isascii, "", box_bool(jac_bytes_isascii(SELF)))                          \
    X(text, replace, "tt|i", box(jac_str_replace(SELF, REF(0), REF(1), INT(2, -1)))) \
    X(text, splitlines, "|i", box(jac_str_splitlines(SELF, INT(0, 0))))              \
    X(text, zfill, "i", box(jac_str_zfill(SELF, INT(0, 0))))                         \
    X(text, expandtabs, "|i", box(jac_str_expandtabs(SELF, INT(0, 8))))

#define STR_METHODS(X)                                             \
    X(str, casefold, "", box(jac_str_casefold(SELF)))              \
    TESTED(X, str, isdecimal)                                      \
    TESTED(X, str, isidentifier)                                   \
    TESTED(X, str, isnumeric)                                      \
    TESTED(X, str, isprintable)                                    \
    X(str, encode, "|ss", transcode(c, jac_str_encode))            \
    X(str, format, "*", format_arguments(c))                       \
    X(str, format_map, "d", box(jac_str_format_map(SELF, REF(0)))) \
    X(str, translate, "d", box(jac_str_translate(SELF, REF(0))))

#define BYTES_METHODS(X)                                                                                  \
    X(bytes, decode, "|ss", transcode(c, jac_bytes_decode))                                               \
    X(bytes, hex, "|si", box(jac_bytes_hex(SELF, c->count ? REF(0) : (void *)&jrt_empty_str, INT(1, 1))))

#define LIST_METHODS(X)                                                              \
    X(list, append, "a", DONE(jac_list_append(SELF, ANY(0))))                        \
    X(list, extend, "l", DONE(jac_list_extend(SELF, REF(0))))                        \
    X(list, insert, "ia", DONE(jac_list_insert(SELF, INT(0, 0), ANY(1))))            \
    X(list, remove, "a", DONE(jac_list_remove(SELF, ANY(0))))                        \
    X(list, pop, "|i", OUT(jac_list_pop, SELF, INT(0, -1)))                          \
    X(list, clear, "", DONE(jac_list_clear(SELF)))                                   \
    X(list, reverse, "", DONE(jac_list_reverse(SELF)))                               \
    X(list, sort, "", DONE(jac_sort(SELF, false)))                                   \
    X(list, copy, "", box(jac_list_copy(SELF, OPEN)))                                \
    X(list, count, "a", box_int(jac_list_count(SELF, ANY(0))))                       \
    X(list, index, "a|ii", box_int(jac_list_index(SELF, ANY(0), INT(1, 0), ANY(2))))

#define TUPLE_METHODS(X)                                   \
    X(tuple, count, "a", search_tuple(c, jac_tuple_count)) \
    X(tuple, index, "a", search_tuple(c, jac_tuple_index))

#define DICT_METHODS(X)                                                        \
    X(dict, get, "a|a", OUT(jac_dict_get_or, SELF, ANY(0), ANY(1)))            \
    X(dict, setdefault, "a|a", OUT(jac_dict_setdefault, SELF, ANY(0), ANY(1))) \
    X(dict, pop, "a|a", pop_key(c))                                            \
    X(dict, popitem, "", box(jac_dict_popitem(SELF, &jrt_type_pair)))          \
    X(dict, update, "d", DONE(jac_dict_update(SELF, REF(0))))                  \
    X(dict, clear, "", DONE(jac_dict_clear(SELF)))                             \
    X(dict, copy, "", box(jac_dict_copy(SELF, OPEN)))                          \
    X(dict, keys, "", dict_parts(SELF, true, false))                           \
    X(dict, values, "", dict_parts(SELF, false, true))                         \
    X(dict, items, "", dict_parts(SELF, true, true))

#define COMBINED(X, name) X(any_set, name, "l", box(jac_set_##name(SELF, REF(0), OPEN)))
#define RELATED(X, name) X(any_set, name, "l", box_bool(jac_set_##name(SELF, REF(0))))
#define UPDATED(X, name) X(set, name, "l", DONE(jac_set_##name(SELF, REF(0))))

#define ANY_SET_METHODS(X)                              \
    COMBINED(X, union)                                  \
    COMBINED(X, intersection)                           \
    COMBINED(X, difference)                             \
    COMBINED(X, symmetric_difference)                   \
    RELATED(X, issubset)                                \
    RELATED(X, issuperset)                              \
    RELATED(X, isdisjoint)                              \
    X(any_set, copy, "", box(jac_set_copy(SELF, OPEN)))

#define SET_METHODS(X)                                        \
    UPDATED(X, update)                                        \
    UPDATED(X, intersection_update)                           \
    UPDATED(X, difference_update)                             \
    UPDATED(X, symmetric_difference_update)                   \
    X(set, add, "a", DONE(jac_set_add(SELF, ANY(0))))         \
    X(set, remove, "a", DONE(jac_set_remove(SELF, ANY(0))))   \
    X(set, discard, "a", DONE(jac_set_discard(SELF, ANY(0)))) \
    X(set, pop, "", OUT(jac_set_pop, SELF))                   \
    X(set, clear, "", DONE(jac_set_clear(SELF)))

#define INT_METHODS(X)                                                              \
    X(int, bit_length, "", box_int(jac_int_bit_length((int64_t)c->receiver.bits)))  \
    X(int, bit_count, "", box_int(jac_int_bit_count((int64_t)c->receiver.bits)))    \
    X(int, is_integer, "", box_bool(jac_int_is_integer((int64_t)c->receiver.bits)))

#define FLOAT_METHODS(X)                                                                        \
    X(float, is_integer, "", box_bool(jac_float_is_integer(float_of(c->receiver.bits))))        \
    X(float, hex, "", box(jac_float_hex(float_of(c->receiver.bits))))                           \
    X(float, as_integer_ratio, "", box(jac_float_as_integer_ratio(float_of(c->receiver.bits))))
// clang-format on

static jac_value transcode(call *c, jac_str *(*convert_text)(jac_str *self, jac_str *encoding, jac_str *errors)) {
    if (c->count < 1) c->args[0] = box(jac_str_from_c("utf-8"));
    if (c->count < 2) c->args[1] = box(jac_str_from_c("strict"));
    return box(convert_text(SELF, REF(0), REF(1)));
}

static jac_value format_arguments(call *c) {
    c->args[0] = box(jac_list_make(&jac_type_tuple, c->count));
    c->args[1] = box(jac_table_make(&jac_type_dict));
    for (int64_t i = 0; i < c->count; i++) append(REF(0), c->given[i]);
    return box(jac_str_format(SELF, REF(0), REF(1)));
}

static jac_value search_tuple(call *c, int64_t (*search)(jac_list *self, JAC_VALUE(item))) {
    c->args[1] = box(jrt_as_list(c->receiver));
    return box_int(search(REF(1), ANY(0)));
}

static jac_value pop_key(call *c) {
    if (c->count > 1 && !jac_dict_contains(SELF, ANY(0))) return jac_pending ? NONE : retain_value(c->args[1]);
    return OUT(jac_dict_pop, SELF, ANY(0));
}

#define VIEW(spelling)             \
    {.kind = JAC_LIST,             \
     .storage = JAC_STORE_POINTER, \
     .flags = JAC_CYCLIC,          \
     .name = spelling,             \
     .base = &jac_type_dict,       \
     .item = &jac_type_any}

/* A copy stands in for the view. Its base is what makes it print as one. */
static jac_value dict_parts(jac_table *dict, bool keys, bool values) {
    static const jac_type views[] = {VIEW("dict_keys"), VIEW("dict_values"), VIEW("dict_items")};
    jac_list *parts = jac_list_make(&views[values + (keys && values)], dict->length);
    FOR_ENTRIES (entry, dict) {
        jac_value pair[] = {key_of(dict, entry), value_of(dict, entry)};
        push(parts, keys && values ? box(jrt_tuple_of(&jrt_type_pair, pair)) : retain_value(pair[values]));
    }
    return box(parts);
}

#define DEFINE(family, name, parameters, result) \
    static jac_value family##_##name(call *c) { return result; }
#define DESCRIBE(family, name, parameters, result) {#name, parameters, family##_##name},
#define TABLE(table, METHODS) METHODS(DEFINE) static const built_in table[] = {METHODS(DESCRIBE){NULL, NULL, NULL}}

TABLE(text_methods, TEXT_METHODS);
TABLE(str_methods, STR_METHODS);
TABLE(bytes_methods, BYTES_METHODS);
TABLE(list_methods, LIST_METHODS);
TABLE(tuple_methods, TUPLE_METHODS);
TABLE(dict_methods, DICT_METHODS);
TABLE(any_set_methods, ANY_SET_METHODS);
TABLE(set_methods, SET_METHODS);
TABLE(int_methods, INT_METHODS);
TABLE(float_methods, FLOAT_METHODS);

static const built_in *const tables[JAC_UNION][2] = {
    [JAC_BOOL] = {int_methods},
    [JAC_INT] = {int_methods},
    [JAC_FLOAT] = {float_methods},
    [JAC_STR] = {text_methods, str_methods},
    [JAC_BYTES] = {text_methods, bytes_methods},
    [JAC_LIST] = {list_methods},
    [JAC_SEQUENCE] = {tuple_methods},
    [JAC_TUPLE] = {tuple_methods},
    [JAC_DICT] = {dict_methods},
    [JAC_SET] = {set_methods, any_set_methods},
    [JAC_FROZENSET] = {any_set_methods},
};

static const built_in *find_built_in(enum jac_kind kind, const char *name) {
    for (size_t i = 0; i < COUNT(tables[kind]); i++) {
        for (const built_in *method = tables[kind][i]; method && method->name; method++) {
            if (method->name[0] == name[0] && strcmp(method->name, name) == 0) return method;
        }
    }
    return NULL;
}

static void take_argument(jac_value receiver, char parameter, jac_value given, jac_value *arg) {
    const jac_type *texts = kind_of(receiver) == JAC_BYTES ? &jrt_type_bytes_list : &jrt_type_str_list;
    if (is_none(given) && parameter < 'a') return;
    switch (lower_case(parameter)) {
    case 'a': *arg = retain_value(given); break;
    case 'i': convert(given, &jac_type_int, arg); break;
    case 't': convert(given, texts->item, arg); break;
    case 's': convert(given, &jac_type_str, arg); break;
    case 'd': convert(given, &jac_type_dict, arg); break;
    case 'l': *arg = box(jrt_as_list(given)); break;
    default:
        *arg = box(parameter == 'p' || is_tuple(given) ? jrt_list_from(given, texts) : jac_list_make(texts, 1));
        if (parameter == 'f' && !is_tuple(given)) append(pointer_of(*arg), given);
    }
}

static void take_arguments(call *c, const built_in *method) {
    const char *parameter = method->parameters;
    int64_t least = (int64_t)strcspn(parameter, "|"), most = (int64_t)strlen(parameter) - (parameter[least] == '|');
    jac_check_arity(method->name, c->count, least, most);
    for (int64_t i = 0; i < c->count && !jac_pending; i++)
        take_argument(c->receiver, parameter[i + (i >= least)], c->given[i], &c->args[i]);
}

bool jrt_call_built_in(jac_value self, const char *name, const jac_value *args, int64_t count, jac_value *out) {
    const built_in *method = find_built_in(kind_of(self), name);
    if (!method || !out) return method != NULL;
    call c = {self, {NONE, NONE, NONE}, args, count, NONE};
    if (method->parameters[0] != '*') take_arguments(&c, method);
    jac_value result = jac_pending ? NONE : method->run(&c);
    if (!jac_pending) *out = result;
    for (int i = 0; i < MOST_PARAMETERS; i++) release_value(c.args[i]);
    return true;
}
