/* set and frozenset. When a table grows, and which operand an operation walks, decide the order
 * that a program sees, so both are as they are in CPython. */
#include "error.h"
#include "list.h"
#include "table.h"

enum { SMALLEST_SET = 8, LARGE_SET = 50000 };

char *jrt_set_search(jac_table *set, jac_value key, uint64_t tag) {
    return jac_pending ? NULL : probe_set(set, JAC_ANY, key, tag);
}

/* Where a missing key goes: the last removed entry on its way, or else the empty one that ends it. */
static char *vacancy(const jac_table *set, uint64_t tag) {
    char *removed = NULL;
    for (set_probe probe = start_probe(set, tag);;) {
        char *entry = next_probed(set, &probe);
        if (*tag_of(entry) == TAG_EMPTY) return removed ? removed : entry;
        if (*tag_of(entry) == TAG_REMOVED) removed = entry;
    }
}

/* Moves the items to the smallest table that is larger than a size. */
static void resize(jac_table *set, int64_t size) {
    if (size >= 1 << 30) jrt_out_of_memory();
    jac_table old = *set;
    for (set->end = SMALLEST_SET; set->end <= size;) set->end *= 2;
    set->mask = (uint32_t)set->end - 1;
    set->filled = (uint32_t)set->length;
    set->entries = jrt_zeroed_buffer((size_t)set->end * set->stride);
    FOR_ENTRIES (entry, &old) memcpy(vacancy(set, *tag_of(entry)), entry, set->stride);
    free_buffer(old.entries, (size_t)old.end * old.stride);
}

static int64_t roomy_size(const jac_table *set) { return set->length * (set->length > LARGE_SET ? 2 : 4); }
static bool is_crowded(const jac_table *set, int64_t added) {
    return (set->filled + added) * 5 >= (int64_t)set->mask * 3;
}

static bool occupy(jac_table *set, char *entry, jac_value key, uint64_t tag) {
    if (!convert(key, key_type_of(set), &key)) return false;
    set->filled += *tag_of(entry) == TAG_EMPTY;
    set->length++;
    *tag_of(entry) = tag;
    store(key_type_of(set), entry + KEY_OFFSET, key);
    return true;
}

void jrt_set_insert(jac_table *set, jac_value key, uint64_t tag) {
    if (jac_pending) return;
    if (!set->entries) resize(set, 0);
    uint32_t filled = set->filled;
    if (occupy(set, vacancy(set, tag), key, tag) && set->filled > filled && is_crowded(set, 0))
        resize(set, roomy_size(set));
}

/* The key moves to the caller. */
static jac_value take_entry(jac_table *set, char *entry) {
    *tag_of(entry) = TAG_REMOVED;
    set->length--;
    return key_of(set, entry);
}

static char *find(jac_table *set, jac_value key) { return find_entry(set, key, false, false); }

/* Looks another set's entry up, without hashing it again. */
static char *find_same(jac_table *set, jac_table *other, char *entry) {
    return jrt_set_search(set, key_of(other, entry), *tag_of(entry));
}

static void add_same(jac_table *set, jac_table *other, char *entry) {
    jac_value key = retain_value(key_of(other, entry));
    uint64_t tag = *tag_of(entry);
    if (!jrt_set_search(set, key, tag)) jrt_set_insert(set, key, tag);
    release_value(key);
}

static void merge(jac_table *set, jac_table *other) {
    if (set == other || other->length == 0) return;
    if (!set->entries) resize(set, 0);
    if (is_crowded(set, other->length)) resize(set, (set->length + other->length) * 2);
    bool fresh = set->filled == 0, same_places = fresh && set->mask == other->mask && other->filled == other->length;
    FOR_ENTRIES (entry, other) {
        if (jac_pending) return;
        if (!fresh) add_same(set, other, entry);
        else
            occupy(set, same_places ? entry_at(set, entry_number) : vacancy(set, *tag_of(entry)), key_of(other, entry),
                   *tag_of(entry));
    }
}

jac_table *jrt_set_copy(jac_table *set, const jac_type *type) {
    jac_table *copy = jac_table_make(type);
    merge(copy, set);
    return unless_raised(copy);
}

/* Gives a set the contents of one of the same type, which is released. */
static void replace_contents(jac_table *set, jac_table *owned) {
    if (!owned) return;
    jac_table old = *set;
    jac_object head = owned->head;
    *set = *owned;
    set->head = old.head;
    set->cursor = old.cursor;
    *owned = old;
    owned->head = head;
    release(owned);
}

void jac_set_settle(jac_table *set) { replace_contents(set, jrt_set_copy(set, set->head.type)); }

void jac_set_update(jac_table *self, jac_list *other) {
    for (int64_t i = 0; i < other->length && !jac_pending; i++) {
        jac_value item = item_at(other, i);
        jac_set_add(self, SPLIT(item));
    }
}

jac_table *jac_frozenset_new(jac_list *items, JAC_RESULT) {
    jac_table *set = jac_table_make(result);
    jac_set_update(set, items);
    return unless_raised(set);
}

void jac_set_discard(jac_table *self, JAC_VALUE(item)) {
    char *entry = find(self, BOXED(item));
    if (entry) release_value(take_entry(self, entry));
}

void jac_set_remove(jac_table *self, JAC_VALUE(item)) {
    int64_t length = self->length;
    jac_set_discard(self, item_type, item_bits);
    if (self->length == length) jrt_raise_missing(BOXED(item));
}

void jac_set_pop(jac_table *self, JAC_OUT) {
    if (self->length == 0) {
        RAISE(KeyError, "pop from an empty set");
        return;
    }
    uint32_t at = self->cursor & self->mask;
    while (!in_use(entry_at(self, at))) at = (at + 1) & self->mask;
    self->cursor = at + 1;
    *out = take_entry(self, entry_at(self, at));
}

void jac_set_clear(jac_table *self) { jrt_clear_table(self); }
jac_table *jac_set_copy(jac_table *self, JAC_RESULT) { return jrt_set_copy(self, result); }

bool jrt_is_subset(jac_table *x, jac_table *y) {
    if (x->length > y->length) return false;
    FOR_ENTRIES (entry, x) {
        if (!find_same(y, x, entry)) return false;
    }
    return true;
}

/* The items of source that are in other, or those that are not. */
static jac_table *filtered(jac_table *source, jac_table *other, bool wanted, const jac_type *type) {
    jac_table *set = jac_table_make(type);
    FOR_ENTRIES (entry, source) {
        if ((find_same(other, source, entry) != NULL) == wanted && !jac_pending) add_same(set, source, entry);
    }
    return unless_raised(set);
}

static void compact(jac_table *set) {
    if (set->filled - set->length > set->mask / 4) resize(set, roomy_size(set));
}

/* Removes the items of other that set has. With toggle, it adds the rest. */
static void subtract(jac_table *set, jac_table *other, bool toggle) {
    if (set == other) jrt_clear_table(set);
    FOR_ENTRIES (entry, other) {
        char *found = find_same(set, other, entry);
        if (found) release_value(take_entry(set, found));
        else if (toggle && !jac_pending) add_same(set, other, entry);
    }
    if (!toggle) compact(set);
}

jac_table *jac_set_or(jac_table *self, jac_table *other, JAC_RESULT) {
    jac_table *set = jrt_set_copy(self, result);
    if (set && self != other) merge(set, other);
    return unless_raised(set);
}

jac_table *jac_set_and(jac_table *self, jac_table *other, JAC_RESULT) {
    if (self == other) return jrt_set_copy(self, result);
    return other->length > self->length ? filtered(self, other, true, result) : filtered(other, self, true, result);
}

jac_table *jac_set_sub(jac_table *self, jac_table *other, JAC_RESULT) {
    if (self->length / 4 <= other->length) return filtered(self, other, false, result);
    jac_table *set = jrt_set_copy(self, result);
    if (set) subtract(set, other, false);
    return unless_raised(set);
}

jac_table *jac_set_xor(jac_table *self, jac_table *other, JAC_RESULT) {
    jac_table *set = jrt_set_copy(other, result);
    if (set) subtract(set, self, true);
    return unless_raised(set);
}

static jac_table *itself(jac_table *set, const jac_type *result) {
    (void)result;
    return jac_pending ? NULL : retain(set);
}

jac_table *jac_set_ior(jac_table *self, jac_table *other, JAC_RESULT) {
    merge(self, other);
    return itself(self, result);
}

jac_table *jac_set_iand(jac_table *self, jac_table *other, JAC_RESULT) {
    replace_contents(self, jac_set_and(self, other, self->head.type));
    return itself(self, result);
}

jac_table *jac_set_isub(jac_table *self, jac_table *other, JAC_RESULT) {
    subtract(self, other, false);
    return itself(self, result);
}

jac_table *jac_set_ixor(jac_table *self, jac_table *other, JAC_RESULT) {
    subtract(self, other, true);
    return itself(self, result);
}

jac_table *jac_set_union(jac_table *self, jac_list *other, JAC_RESULT) {
    jac_table *set = jrt_set_copy(self, result);
    if (set) jac_set_update(set, other);
    return unless_raised(set);
}

jac_table *jac_set_intersection(jac_table *self, jac_list *other, JAC_RESULT) {
    jac_table *set = jac_table_make(result);
    for (int64_t i = 0; i < other->length && !jac_pending; i++) {
        jac_value item = item_at(other, i);
        if (find(self, item)) jac_set_add(set, SPLIT(item));
    }
    return unless_raised(set);
}

void jac_set_intersection_update(jac_table *self, jac_list *other) {
    replace_contents(self, jac_set_intersection(self, other, self->head.type));
}

void jac_set_difference_update(jac_table *self, jac_list *other) {
    for (int64_t i = 0; i < other->length && !jac_pending; i++) {
        jac_value item = item_at(other, i);
        jac_set_discard(self, SPLIT(item));
    }
    compact(self);
}

jac_table *jac_set_difference(jac_table *self, jac_list *other, JAC_RESULT) {
    jac_table *set = jrt_set_copy(self, result);
    if (set) jac_set_difference_update(set, other);
    return unless_raised(set);
}

jac_table *jac_set_symmetric_difference(jac_table *self, jac_list *other, JAC_RESULT) {
    jac_table *set = jac_frozenset_new(other, result);
    if (set) subtract(set, self, true);
    return unless_raised(set);
}

void jac_set_symmetric_difference_update(jac_table *self, jac_list *other) {
    jac_table *items = jac_frozenset_new(other, self->head.type);
    if (items) subtract(self, items, true);
    release(items);
}

bool jac_set_issubset(jac_table *self, jac_list *other) {
    jac_table *shared = jac_set_intersection(self, other, &jac_type_set);
    bool all = shared && shared->length == self->length;
    release(shared);
    return all;
}

/* Whether every item is in the set, or whether none is. */
static bool all_are(jac_table *set, jac_list *items, bool present) {
    for (int64_t i = 0; i < items->length; i++) {
        if ((find(set, item_at(items, i)) != NULL) != present || jac_pending) return false;
    }
    return true;
}

bool jac_set_issuperset(jac_table *self, jac_list *other) { return all_are(self, other, true); }
bool jac_set_isdisjoint(jac_table *self, jac_list *other) { return all_are(self, other, false); }

#define SHARE_OPERATION(name, operand)                                             \
    jac_table *jac_frozenset_##name(jac_table *self, operand *other, JAC_RESULT) { \
        return jac_set_##name(self, other, result);                                \
    }
#define SHARE_TEST(name) \
    bool jac_frozenset_##name(jac_table *self, jac_list *other) { return jac_set_##name(self, other); }

SHARE_OPERATION(or, jac_table)
SHARE_OPERATION(and, jac_table)
SHARE_OPERATION(sub, jac_table)
SHARE_OPERATION(xor, jac_table)
SHARE_OPERATION(union, jac_list)
SHARE_OPERATION(intersection, jac_list)
SHARE_OPERATION(difference, jac_list)
SHARE_OPERATION(symmetric_difference, jac_list)
SHARE_TEST(issubset)
SHARE_TEST(issuperset)
SHARE_TEST(isdisjoint)

bool jac_frozenset_contains(jac_table *self, JAC_VALUE(item)) { return find(self, BOXED(item)); }

jac_table *jac_frozenset_copy(jac_table *self, JAC_RESULT) {
    return jrt_same_type(self->head.type, result) ? retain(self) : jrt_set_copy(self, result);
}
