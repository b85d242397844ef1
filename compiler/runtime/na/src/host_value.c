/* Values that pass between Jac and C. */
#include "error.h"
#include "host.h"
#include "list.h"
#include "table.h"

jac_str *jac_host_text(const char *text) {
    static const char escaped_nul[] = "\xc0\x80";
    if (!text) {
        RAISE(TypeError, "expected str, not a null pointer");
        return NULL;
    }
    if (!strchr(text, escaped_nul[0])) return jac_str_from_c(text);
    writer out = {0};
    for (; *text; text++) {
        bool is_nul = text[0] == escaped_nul[0] && text[1] == escaped_nul[1];
        write_byte(&out, is_nul ? '\0' : *text);
        text += is_nul;
    }
    jac_str *decoded = jac_str_from_utf8(out.data, (int64_t)out.size);
    jrt_discard(&out);
    return decoded;
}

void jac_host_value(jac_object *handle, JAC_OUT) { *out = retain_value(box(handle)); }

int64_t jac_host_ordinal(const jac_type *type, const int64_t *values, int64_t value) {
    for (uint32_t i = 0; i < type->member_count; i++) {
        if (values[i] == value) return i;
    }
    RAISE(ValueError, "%d is not a valid %s", value, type->name);
    return 0;
}

jac_object *jac_host_array(const void *items, int64_t count, JAC_RESULT) {
    size_t width = result->kind == JAC_BYTES ? 1 : slot_width(result->item);
    if (count < 0 || (count > 0 && !items)) RAISE(ValueError, "there are no %d items at that address", count);
    if (jac_pending || !jrt_affordable(count, (int64_t)width)) return NULL;
    if (result->kind == JAC_BYTES) return &jac_bytes_from(count ? items : "", count)->head;
    jac_list *list = jac_list_make(result, count);
    if (count > 0) memcpy(list->items, items, (size_t)count * width);
    list->length = count;
    return &list->head;
}

void jac_host_raise_null(void) { RAISE(TypeError, "a null function pointer is not callable"); }

bool jac_host_differs(const void *x, const void *y, int64_t size) { return memcmp(x, y, (size_t)size) != 0; }

static jac_table *kept_texts; /* each is its own key */
static jac_list *kept_structs;
static jac_host_pool *pools;

static void forget_kept(void) {
    for (int64_t i = 0; kept_structs && i < kept_structs->length; i++) ((jac_object *)pointer_of(item_at(kept_structs, i)))->count -= JAC_IMMORTAL;
    for (; pools; pools = pools->next) {
        for (size_t i = 0; i < JAC_HOST_POOL_SIZE; i++) release(pools->functions[i]);
    }
    release(kept_texts);
    release(kept_structs);
}

static void start_keeping(void) {
    if (kept_texts) return;
    kept_texts = jac_table_make(&jac_type_dict);
    kept_structs = jac_list_make(&jac_type_list, 0);
    jrt_on_teardown(forget_kept);
}

const char *jac_host_chars(jac_str *text, bool keep) {
    if (strlen(text->data) != (size_t)text->size) RAISE(ValueError, "embedded null character");
    if (!keep || jac_pending) return text->data;
    start_keeping();
    jac_value *slot = jac_dict_slot(kept_texts, SPLIT(box(text)));
    if (!slot->type) *slot = retain_value(box(text));
    return ((jac_str *)pointer_of(*slot))->data;
}

static bool is_kept(const jac_object *box) { return box->count >= JAC_IMMORTAL; }

static jac_object *duplicate(const jac_object *box) {
    jac_object *copy = jac_allocate(box->type);
    memcpy((char *)copy + JAC_STRUCT_OFFSET, (const char *)box + JAC_STRUCT_OFFSET, box->type->size - JAC_STRUCT_OFFSET);
    return copy;
}

jac_object *jac_host_copy_struct(jac_object *box) { return !box ? NULL : is_kept(box) ? retain(box) : duplicate(box); }

jac_object *jac_host_unshare_struct(jac_object *owned) {
    if (owned->count == 1) return owned;
    jac_object *copy = duplicate(owned);
    owned->count--;
    return copy;
}

void jac_host_keep_struct(jac_object *struct_box) {
    if (is_kept(struct_box)) return;
    start_keeping();
    push(kept_structs, retain_value(box(struct_box)));
    struct_box->count += JAC_IMMORTAL;
}

jac_list *jac_host_items(jac_table *table, bool values, JAC_RESULT) {
    jac_list *list = jac_list_make(result, table->length);
    FOR_ENTRIES(entry, table) {
        if (!jac_pending) append(list, values ? value_of(table, entry) : key_of(table, entry));
    }
    return unless_raised(list);
}

jac_str *jac_host_built_in_class(JAC_VALUE(x)) {
    const jac_type *class = type_of(BOXED(x));
    while (class->module) {
        const jac_type *base = class->base;
        for (uint32_t i = 0; i < class->other_count; i++) {
            if (base->family != class->family) base = class->others[i];
        }
        if (!base) return empty_str();
        class = base;
    }
    return jac_str_from_c(class->name);
}

static bool same_function(const jac_closure *x, const jac_closure *y) {
    const jac_type *type = x->head.type;
    if (type != y->head.type || x->code != y->code || x->entry != y->entry) return false;
    for (const jac_field *field = type->fields; field < type->fields + type->field_count; field++) {
        jac_value a = load(field->type, field_slot(x, field)), b = load(field->type, field_slot(y, field));
        if (a.type != b.type || a.bits != b.bits) return false;
    }
    return true;
}

/* Whether the program still has a function that a pool holds, or the one that it merely adapts. */
static bool in_reach(const jac_closure *function) {
    const jac_type *type = function->head.type;
    if (function->head.count > 1) return true;
    if (type->field_count != 1 || type->fields->type->kind != JAC_FUNCTION) return false;
    const jac_closure *adapted = *(jac_closure **)field_slot(function, type->fields);
    return adapted && in_reach(adapted);
}

static bool is_free(const jac_host_pool *pool, size_t place) {
    return !pool->functions[place] || (!pool->kept[place] && !in_reach(pool->functions[place]));
}

/* Places are taken in turn, so that a pointer outlives its function for as long as it can. */
static size_t find_place(jac_host_pool *pool, const jac_closure *function) {
    for (size_t i = 0; i < JAC_HOST_POOL_SIZE; i++) {
        if (pool->functions[i] && same_function(pool->functions[i], function)) return i;
    }
    for (size_t tries = 0; tries < JAC_HOST_POOL_SIZE; tries++) {
        size_t place = pool->uses++ % JAC_HOST_POOL_SIZE;
        if (is_free(pool, place)) return place;
    }
    RAISE(MemoryError, "C holds more than %d closures of one signature", (int64_t)JAC_HOST_POOL_SIZE);
    return 0;
}

int64_t jac_host_place(jac_host_pool *pool, jac_closure *function, bool keep) {
    if (!pool->functions[0]) {
        start_keeping();
        pool->next = pools;
        pools = pool;
    }
    size_t place = find_place(pool, function);
    if (jac_pending) return 0;
    if (is_free(pool, place)) {
        jac_closure *old = pool->functions[place];
        pool->functions[place] = retain(function);
        release(old);
    }
    pool->kept[place] |= keep;
    return (int64_t)place;
}
