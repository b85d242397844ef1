/* Walks. The places that wait and those that were entered are on the heap, so a walk takes no stack. */
#include "error.h"
#include "list.h"
#include "text.h"

/* A ring, so that a visit to either end takes constant time. It owns its places. */
typedef struct ring {
    jac_object **places;
    size_t first, count, capacity;
} ring;

typedef struct jac_walk {
    jac_walker *visitor;
    ring waiting, entered;
    bool disengaged;
} walk;

/* Those of the outermost walk, while there is one. */
static jac_list *reports;

static jac_object **ring_at(const ring *in, size_t index) {
    return &in->places[(in->first + index) & (in->capacity - 1)];
}

static void ring_grow(ring *full) {
    ring grown = {.count = full->count, .capacity = full->capacity ? full->capacity * 2 : 8};
    grown.places = new_buffer(grown.capacity * sizeof *grown.places);
    for (size_t i = 0; i < full->count; i++) grown.places[i] = *ring_at(full, i);
    free_buffer(full->places, full->capacity * sizeof *full->places);
    *full = grown;
}

/* Moves the shorter side aside. */
static void ring_insert(ring *into, size_t index, jac_object *owned) {
    if (into->count == into->capacity) ring_grow(into);
    if (index < into->count / 2) {
        into->first--;
        for (size_t i = 0; i < index; i++) *ring_at(into, i) = *ring_at(into, i + 1);
    } else {
        for (size_t i = into->count; i > index; i--) *ring_at(into, i) = *ring_at(into, i - 1);
    }
    into->count++;
    *ring_at(into, index) = owned;
}

static void ring_free(ring *done) {
    for (size_t i = 0; i < done->count; i++) release(*ring_at(done, i));
    free_buffer(done->places, done->capacity * sizeof *done->places);
}

static bool is_place(jac_value x) {
    if (type_of(x)->family == JAC_NODE || type_of(x)->family == JAC_EDGE) return true;
    RAISE(TypeError, "a walker can only visit nodes and edges, not '%T'", x);
    return false;
}

static bool goes_on(const walk *current) { return !current->disengaged && !jac_pending; }

static void run_hook(walk *current, void *owner, const char *hook, void *other) {
    jac_entry *method = goes_on(current) ? jrt_find_method(((jac_object *)owner)->type, hook) : NULL;
    jac_value argument = box(other), result;
    if (method && jrt_invoke(method, box(owner), &argument, 1, &result)) release_value(result);
}

static jac_object *enter_next(walk *current) {
    jac_object *place = *ring_at(&current->waiting, 0);
    current->waiting.first++;
    current->waiting.count--;
    /* Only a place with something to run on the way back needs to be remembered. */
    if (jrt_find_method(place->type, "__on_exit__") || jrt_find_method(current->visitor->head.type, "__on_exit__")) {
        ring_insert(&current->entered, current->entered.count, retain(place));
    }
    run_hook(current, current->visitor, "__on_entry__", place);
    run_hook(current, place, "__on_entry__", current->visitor);
    return place;
}

static void leave_last(walk *current) {
    jac_object *place = *ring_at(&current->entered, --current->entered.count);
    run_hook(current, place, "__on_exit__", current->visitor);
    run_hook(current, current->visitor, "__on_exit__", place);
    release(place);
}

static void run_walk(walk *current) {
    jac_object *last = retain(*ring_at(&current->waiting, 0));
    run_hook(current, current->visitor, "__on_start__", last);
    while (goes_on(current) && current->waiting.count + current->entered.count > 0) {
        if (current->waiting.count == 0) {
            leave_last(current);
            continue;
        }
        release(last);
        last = enter_next(current);
    }
    run_hook(current, current->visitor, "__on_finish__", last);
    release(last);
}

void jac_walker_spawn(jac_walker *visitor, jac_list *places) {
    walk current = {.visitor = visitor}, *outer = visitor->walk;
    for (int64_t i = 0; i < places->length && is_place(item_at(places, i)); i++) {
        jac_object *place = pointer_of(item_at(places, i));
        ring_insert(&current.waiting, current.waiting.count, retain(place));
        jac_node *target = place->type->family == JAC_EDGE ? ((jac_edge *)place)->target : NULL;
        if (target) ring_insert(&current.waiting, current.waiting.count, retain(target));
    }
    bool outermost = !reports;
    if (outermost) reports = jac_list_make(&jac_type_list, 0);
    visitor->walk = &current;
    if (current.waiting.count > 0) run_walk(&current);
    visitor->walk = outer;
    ring_free(&current.waiting);
    ring_free(&current.entered);
    if (!outermost) return;
    overwrite(&jac_type_list, &visitor->reports, box(reports));
    reports = NULL;
}

bool jac_walker_visit(jac_walker *visitor, jac_list *places, int64_t position) {
    if (!visitor->walk) {
        RAISE(RuntimeError, "a walker can only visit during a walk");
        return false;
    }
    ring *waiting = &visitor->walk->waiting;
    size_t before = waiting->count, at = (size_t)clamp_index(position, (int64_t)before + (position < 0));
    for (int64_t i = 0; i < places->length && !jac_pending; i++) {
        jac_value place = item_at(places, i);
        if (!is_none(place) && is_place(place)) ring_insert(waiting, at++, retain(pointer_of(place)));
    }
    return waiting->count > before;
}

void jac_walker_disengage(jac_walker *visitor) {
    if (visitor->walk) visitor->walk->disengaged = true;
}

bool jac_walker_disengaged(jac_walker *visitor) { return visitor->walk && visitor->walk->disengaged; }

jac_list *jac_Walker_reports(jac_walker *self) {
    if (!self->reports) self->reports = jac_list_make(&jac_type_list, 0);
    return retain(self->reports);
}

void jac_report_value(JAC_VALUE(value)) {
    jac_str *text = jrt_text(BOXED(value));
    if (!text) return;
    jac_write_out(text);
    jac_write_out((jac_str *)&jrt_ascii_strs['\n']);
    release(text);
    if (reports) append(reports, BOXED(value));
}
