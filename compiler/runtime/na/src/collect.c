/* Destroying objects, and collecting the cycles that counts alone would keep.
 *
 * The collector visits every tracked object and takes away the counts that come from other tracked
 * objects. What still has a count is held from outside, and what that does not reach is garbage.
 */
#include <stdlib.h>

#include "file.h"
#include "list.h"
#include "table.h"

enum { DEEPEST_DESTRUCTION = 64 };

typedef void visitor(jac_object *child, int depth);

typedef struct stack {
    jac_object **objects;
    size_t count, capacity;
} stack;

static stack postponed, unscanned, garbage;

static void stack_push(stack *onto, jac_object *object) {
    if (onto->count == onto->capacity) {
        onto->capacity = onto->capacity ? onto->capacity * 2 : 64;
        onto->objects = realloc(onto->objects, onto->capacity * sizeof *onto->objects);
        if (!onto->objects) jrt_out_of_memory();
    }
    onto->objects[onto->count++] = object;
}

static void stack_free(stack *done) {
    free(done->objects);
    *done = (stack){0};
}

INLINE void visit_pointer(void *child, visitor *visit, int depth) {
    if (child) visit(child, depth);
}

/* What a slot refers to, or null. */
INLINE jac_object *referent(const jac_type *type, const void *slot) {
    if (type->storage == JAC_STORE_POINTER) return *(jac_object *const *)slot;
    const jac_value *boxed = slot;
    return type->storage == JAC_STORE_BOXED && boxed->type && is_reference(*boxed) ? pointer_of(*boxed) : NULL;
}

INLINE jac_object *field_referent(const jac_object *object, const jac_field *field) {
    return field->flags & JAC_FIELD_INLINE ? NULL : referent(field->type, field_slot(object, field));
}

INLINE void visit_slot(const jac_type *type, const void *slot, visitor *visit, int depth) {
    visit_pointer(referent(type, slot), visit, depth);
}

INLINE void visit_fields(jac_object *object, visitor *visit, int depth) {
    FOR_FIELDS (field, object->type) visit_pointer(field_referent(object, field), visit, depth);
}

static void visit_family(jac_object *object, visitor *visit, int depth) {
    switch (object->type->family) {
    case JAC_EXCEPTION:
        visit_pointer(((jac_exception *)object)->args, visit, depth);
        visit_pointer(((jac_exception *)object)->filenames, visit, depth);
        break;
    case JAC_NODE: visit_pointer(((jac_node *)object)->edges, visit, depth); break;
    case JAC_EDGE:
        visit_pointer(((jac_edge *)object)->source, visit, depth);
        visit_pointer(((jac_edge *)object)->target, visit, depth);
        break;
    case JAC_WALKER: visit_pointer(((jac_walker *)object)->reports, visit, depth); break;
    }
}

INLINE void visit_items(jac_list *list, visitor *visit, int depth) {
    const jac_type *type = item_type_of(list);
    if (!is_counted(type)) return;
    for (int64_t i = 0; i < list->length; i++)
        visit_slot(type, list->items + (size_t)i * slot_width(type), visit, depth);
}

static void visit_entries(jac_table *table, visitor *visit, int depth) {
    const jac_type *key = key_type_of(table), *value = value_type_of(table);
    if (!is_counted(key) && !(value && is_counted(value))) return;
    FOR_ENTRIES (entry, table) {
        visit_slot(key, entry + KEY_OFFSET, visit, depth);
        if (value) visit_slot(value, entry + table->value_offset, visit, depth);
    }
}

INLINE void visit_children(jac_object *object, visitor *visit, int depth) {
    enum jac_kind kind = object->type->kind;
    if (kind == JAC_LIST || kind == JAC_SEQUENCE) {
        visit_items((jac_list *)object, visit, depth);
    } else if (kind >= JAC_DICT && kind <= JAC_FROZENSET) {
        visit_entries((jac_table *)object, visit, depth);
    } else {
        if (object->type->family != JAC_PLAIN) visit_family(object, visit, depth);
        visit_fields(object, visit, depth);
    }
}

static void destroy(jac_object *object, int depth);

/* Deep nesting is destroyed a stretch at a time, so that it cannot overflow the stack. */
static void destroy_nested(jac_object *object, int depth) {
    if (LIKELY(depth < DEEPEST_DESTRUCTION)) destroy(object, depth + 1);
    else stack_push(&postponed, object);
}

INLINE bool holds_nothing(const jac_object *object) {
    return object->type->flags & JAC_LEAF && !(object->flags & FLAG_INDEXED);
}

INLINE void drop(jac_object *child, int depth) {
    if (--child->count != 0) return;
    if (holds_nothing(child)) deallocate(child);
    else destroy_nested(child, depth);
}

static void release_contents(jac_object *object, int depth) {
    if (object->type->family == JAC_FILE) ((jac_file *)object)->finalize((jac_file *)object);
    visit_children(object, drop, depth);
    enum jac_kind kind = object->type->kind;
    if (kind == JAC_LIST || kind == JAC_SEQUENCE) {
        free_items((jac_list *)object);
    } else if (kind >= JAC_DICT && kind <= JAC_FROZENSET) {
        jrt_reset_table((jac_table *)object);
    } else if (object->flags & FLAG_INDEXED) {
        jrt_forget_offsets((jac_str *)object);
    }
}

/* Records, which make up most structures, are destroyed without a call. Taking the last field first
 * frees a tree in the reverse of the order that built it, so the next one gets the same addresses. */
static void destroy(jac_object *object, int depth) {
    jac_object *doomed[32];
    for (size_t waiting = 0;; object = doomed[--waiting]) {
        const jac_type *type = object->type;
        if (LIKELY(type->field_count && type->family == JAC_PLAIN)) {
            FOR_FIELDS (field, type) {
                jac_object *child = field_referent(object, field);
                if (!child || --child->count != 0) continue;
                if (LIKELY(waiting < COUNT(doomed))) doomed[waiting++] = child;
                else destroy_nested(child, depth);
            }
        } else if (type->kind == JAC_LIST && !is_counted(type->item)) {
            free_items((jac_list *)object);
        } else if (!holds_nothing(object)) {
            release_contents(object, depth);
        }
        deallocate(object);
        if (waiting == 0) return;
    }
}

static COLD void destroy_postponed(void) {
    while (postponed.count) destroy(postponed.objects[--postponed.count], 0);
    stack_free(&postponed);
}

void jac_destroy(jac_object *object) {
    if (holds_nothing(object)) {
        deallocate(object);
        return;
    }
    destroy(object, 0);
    if (UNLIKELY(postponed.count)) destroy_postponed();
}

INLINE void each_tracked(void (*act)(jac_object *object)) {
    for (page *in = jrt_tracked_pages; in; in = in->next) {
        size_t size = (in->bin & FLAG_GRAINS) * GRAIN;
        for (char *at = (char *)in->blocks; at + size <= (char *)in + PAGE_BYTES; at += size) {
            if (((jac_object *)at)->flags) act((jac_object *)at);
        }
    }
    for (large *at = jrt_tracked_large.next; at != &jrt_tracked_large; at = at->next) act((jac_object *)(at + 1));
}

INLINE void discount(jac_object *child, int depth) {
    (void)depth;
    if (child->flags & FLAG_TRACKED) child->count--;
}

INLINE void recount(jac_object *child, int depth) {
    (void)depth;
    if (child->flags & FLAG_TRACKED) child->count++;
}

INLINE void reach(jac_object *child, int depth) {
    recount(child, depth);
    if ((child->flags & (FLAG_TRACKED | FLAG_MARKED)) != FLAG_TRACKED) return;
    child->flags |= FLAG_MARKED;
    stack_push(&unscanned, child);
}

static void discount_children(jac_object *object) { visit_children(object, discount, 0); }

static void reach_from_outside(jac_object *object) {
    if (object->count == 0 || object->flags & FLAG_MARKED) return;
    object->flags |= FLAG_MARKED;
    stack_push(&unscanned, object);
    while (unscanned.count) visit_children(unscanned.objects[--unscanned.count], reach, 0);
}

/* The extra count keeps garbage in place until all of it has let go of its children. */
static void set_aside_garbage(jac_object *object) {
    if (object->flags & FLAG_MARKED) {
        object->flags &= ~(uint32_t)FLAG_MARKED;
        return;
    }
    visit_children(object, recount, 0);
    stack_push(&garbage, retain(object));
}

void jrt_collect(void) {
    each_tracked(discount_children);
    each_tracked(reach_from_outside);
    each_tracked(set_aside_garbage);
    for (size_t i = 0; i < garbage.count; i++) release_contents(garbage.objects[i], 0);
    destroy_postponed();
    for (size_t i = 0; i < garbage.count; i++) deallocate(garbage.objects[i]);
    stack_free(&unscanned);
    stack_free(&garbage);
    jrt_sweep_pages();
}
