/* What a host can do to native values, and how each side finds the other's functions. */
#include "bridge.h"

#include "error.h"
#include "host.h"
#include "list.h"
#include "table.h"
#include "text.h"

static const jac_bridge_module *modules;
static jac_table *offers; /* by "MODULE:NAME": native declarations, and the host's functions once they are found */
static jac_value finder;  /* the host's function that finds one of its own */

static void forget(void) {
    release(offers);
    release_value(finder);
}

static jac_table *offered(void) {
    if (!offers) {
        offers = jac_table_make(&jac_type_dict);
        jrt_on_teardown(forget);
    }
    return offers;
}

void jac_bridge_offer(jac_str *name, JAC_VALUE(value)) {
    jac_dict_store(offered(), SPLIT(box(name)), value_type, value_bits);
}

void jac_bridge_find(jac_str *name, JAC_OUT) {
    jac_value key = box(name), *known = jac_dict_find(offered(), SPLIT(key));
    if (known) {
        *out = retain_value(*known);
    } else if (!finder.type) {
        RAISE(RuntimeError, "%s is in another codespace, which this program lacks", name->data);
    } else {
        jac_any_call(SPLIT(finder), &key, 1, out);
        if (!jac_pending) jac_bridge_offer(name, SPLIT(*out));
    }
}

static const jac_field function_fields[] = {{.type = &jac_type_str, .offset = offsetof(host_function, token)}};

static const jac_type function_type = {.kind = JAC_FUNCTION,
                                       .storage = JAC_STORE_POINTER,
                                       .name = "function",
                                       .size = sizeof(host_function),
                                       .fields = function_fields,
                                       .field_count = COUNT(function_fields)};

jac_value jrt_bridge_function(jac_entry *entry, void *context, void (*drop)(void *context)) {
    host_function *made = (host_function *)new_object(&function_type);
    made->closure.entry = entry;
    made->context = context;
    made->token = jac_host_token(context, (void *)drop);
    return box(made);
}

bool jrt_bridge_call(jac_value function, const jac_value *args, int64_t count, jac_value *out) {
    jac_closure *closure = pointer_of(function);
    *out = NONE;
    closure->entry(&closure->head, args, count, out);
    if (!jac_pending) return true;
    *out = box(jac_take(NULL));
    return false;
}

/* An operation trusts its count of arguments, since only the hosts' own glue calls it. */
#define OPERATION(name)                                                                                           \
    static void name##_body(const jac_value *args, int64_t count, jac_value *out);                                \
    static void name##_entry(jac_object *self, const jac_value *args, int64_t count, jac_value *out) {            \
        (void)self;                                                                                               \
        name##_body(args, count, out);                                                                            \
    }                                                                                                             \
    static void name##_body(__attribute__((unused)) const jac_value *args, __attribute__((unused)) int64_t count, \
                            __attribute__((unused)) jac_value *out)

static const char *chars(jac_value text) { return ((jac_str *)pointer_of(text))->data; }

static jac_list *list_of(const jac_type *type, const jac_value *items, int64_t count) {
    jac_list *list = jac_list_make(type, count);
    for (int64_t i = 0; i < count; i++) push(list, retain_value(items[i]));
    return list;
}

static void give_table(const jac_type *type, const jac_value *items, int64_t count, jac_value *out) {
    jac_table *table = jac_table_make(type);
    for (int64_t i = 0; i < count && !jac_pending; i += type->value ? 2 : 1) {
        if (type->value) jac_dict_store(table, SPLIT(items[i]), SPLIT(items[i + 1]));
        else jac_set_add(table, SPLIT(items[i]));
    }
    *out = box(unless_raised(table));
}

static void push_name(jac_list *list, const char *name) { push(list, box(jac_str_from_c(name ? name : ""))); }

OPERATION(member) { jac_any_member(SPLIT(args[0]), chars(args[1]), out); }
OPERATION(set_member) { jac_any_set_member(SPLIT(args[0]), chars(args[1]), SPLIT(args[2])); }
OPERATION(item) { jac_any_item(SPLIT(args[0]), SPLIT(args[1]), out); }
OPERATION(set_item) { jac_any_set_item(SPLIT(args[0]), SPLIT(args[1]), SPLIT(args[2])); }
OPERATION(delete) { jac_any_delete(SPLIT(args[0]), SPLIT(args[1])); }
OPERATION(length) { *out = box_int(jac_any_len(SPLIT(args[0]))); }
OPERATION(contains) { *out = box_bool(jac_any_contains(SPLIT(args[0]), SPLIT(args[1]))); }
OPERATION(equal) { *out = box_bool(jac_compare(JAC_EQ, SPLIT(args[0]), SPLIT(args[1]))); }
OPERATION(truth) { *out = box_bool(jac_truth(SPLIT(args[0]))); }
OPERATION(hash) { *out = box_int(jac_hash(SPLIT(args[0]))); }
OPERATION(address) { *out = box_int((int64_t)args[0].bits); }
OPERATION(text) { *out = box(jac_text(SPLIT(args[0]))); }
OPERATION(repr) { *out = box(jac_repr(SPLIT(args[0]))); }
OPERATION(list) { *out = box(list_of(&jac_type_list, args, count)); }
OPERATION(tuple) { *out = box(list_of(&jac_type_tuple, args, count)); }
OPERATION(dict) { give_table(&jac_type_dict, args, count, out); }
OPERATION(set) { give_table(&jac_type_set, args, count, out); }
OPERATION(frozenset) { give_table(&jac_type_frozenset, args, count, out); }
OPERATION(blank) { *out = box(jac_new(pointer_of(args[0]))); }

/* Gives a new list of all that a container or an iterator yields; of a dict, its keys and values in turn. */
OPERATION(contents) {
    if (kind_of(args[0]) != JAC_DICT) {
        *out = box(jrt_list_from(args[0], &jac_type_list));
        return;
    }
    jac_table *dict = pointer_of(args[0]);
    jac_list *list = jac_list_make(&jac_type_list, 2 * dict->length);
    FOR_ENTRIES (entry, dict) {
        push(list, retain_value(key_of(dict, entry)));
        push(list, retain_value(value_of(dict, entry)));
    }
    *out = box(list);
}

OPERATION(iterate) { *out = box(jac_iterate(SPLIT(args[0]))); }

/* Gives an iterator's next item in a tuple, or None. */
OPERATION(next) {
    jac_value item;
    if (!jac_advance(pointer_of(args[0]))) return;
    jac_current(pointer_of(args[0]), &item);
    *out = box(list_of(&jac_type_tuple, &item, 1));
    release_value(item);
}

static const jac_type *class_in(jac_value x) { return kind_of(x) == JAC_CLASS ? pointer_of(x) : type_of(x); }

OPERATION(class_id) { *out = box_int((int64_t)(uintptr_t)class_in(args[0])); }

/* Describes a class, or that of a value: its module, its name, its base or None, its fields or members. */
OPERATION(describe) {
    const jac_type *class = class_in(args[0]);
    jac_list *list = jac_list_make(&jac_type_list, 0);
    push_name(list, class->module);
    push_name(list, jrt_class_name(class));
    push(list, class->base ? (jac_value){&jac_type_type, (uintptr_t)class->base} : NONE);
    for (uint32_t i = 0; i < class->member_count; i++) push_name(list, class->members[i].name);
    FOR_FIELDS (field, class) push_name(list, field->name);
    *out = box(list);
}

/* Makes a built-in exception from the name of its class and its arguments, or gives None for another name. */
OPERATION(exception) {
#define LIST_EXCEPTION(class, base) &jac_type_##class,
    static const jac_type *const classes[] = {JAC_EXCEPTIONS(LIST_EXCEPTION) & jac_type_BaseException};
    for (size_t i = 0; i < COUNT(classes); i++) {
        if (strcmp(classes[i]->name, chars(args[0])) != 0) continue;
        jac_exception *error = (jac_exception *)jac_new(classes[i]);
        *out = box(error);
        error->args = list_of(&jac_type_tuple, args + 1, count - 1);
    }
}

OPERATION(set_arguments) {
    ((jac_exception *)pointer_of(args[0]))->args = list_of(&jac_type_tuple, args + 1, count - 1);
}

OPERATION(origin) {
    const jac_site *site = ((jac_exception *)pointer_of(args[0]))->origin;
    jac_list *list = jac_list_make(&jac_type_list, 2);
    push_name(list, site ? site->file : NULL);
    push(list, box_int(site ? site->line : 0));
    *out = box(list);
}

/* Starts a module by its name. A second argument is the address of another shared library's list. */
OPERATION(start) {
    const jac_bridge_module *listed = count > 1 ? (const jac_bridge_module *)(uintptr_t)args[1].bits : modules;
    for (const jac_bridge_module *module = listed; module->name; module++) {
        if (strcmp(module->name, chars(args[0])) == 0) module->start();
    }
}

OPERATION(offer) {
    jac_value *known = jac_dict_find(offered(), SPLIT(args[0]));
    if (known) *out = retain_value(*known);
}

OPERATION(connect) { finder = retain_value(args[0]); }

#define OPERATIONS(X)                                                                                              \
    X(member)                                                                                                      \
    X(set_member) X(item) X(set_item) X(delete) X(length) X(contains) X(equal) X(truth) X(hash) X(address) X(text) \
        X(repr) X(list) X(tuple) X(dict) X(set) X(frozenset) X(blank) X(contents) X(iterate) X(next) X(class_id)   \
            X(describe) X(exception) X(origin) X(set_arguments) X(start) X(offer) X(connect)

jac_value jrt_bridge_operations(const jac_bridge_module *linked) {
    jac_list *list = jac_list_make(&jac_type_list, 0);
    modules = linked;
#define ADD(name)           \
    push_name(list, #name); \
    push(list, jrt_bridge_function(name##_entry, NULL, NULL));
    OPERATIONS(ADD)
    return box(list);
}
