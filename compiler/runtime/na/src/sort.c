/* A stable merge sort of 64-bit words: the items themselves, or the positions of their keys. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "order.h"

typedef bool precedes(uint64_t a, uint64_t b, const jac_list *keys);
typedef void sorter(uint64_t *words, size_t count, uint64_t *scratch, const jac_list *keys);

INLINE void insertion_sort(uint64_t *words, size_t count, precedes *less, const jac_list *keys) {
    for (size_t i = 1; i < count; i++) {
        uint64_t word = words[i];
        size_t j = i;
        for (; j > 0 && less(word, words[j - 1], keys); j--) words[j] = words[j - 1];
        words[j] = word;
    }
}

/* For costly comparisons: takes the run at the start as it is, and bisects to place the rest. */
static void bisection_sort(uint64_t *words, size_t count, precedes *less, const jac_list *keys) {
    bool falling = less(words[1], words[0], keys);
    size_t done = 2;
    while (done < count && less(words[done], words[done - 1], keys) == falling) done++;
    for (size_t i = 0, j = done - 1; falling && i < j; i++, j--) {
        uint64_t word = words[i];
        words[i] = words[j];
        words[j] = word;
    }
    for (; done < count; done++) {
        uint64_t word = words[done];
        size_t low = 0;
        for (size_t high = done; low < high;) {
            size_t middle = low + (high - low) / 2;
            if (less(word, words[middle], keys)) high = middle;
            else low = middle + 1;
        }
        memmove(words + low + 1, words + low, (done - low) * sizeof *words);
        words[low] = word;
    }
}

INLINE void merge(uint64_t *words, size_t half, size_t count, uint64_t *scratch, precedes *less, const jac_list *keys) {
    if (!less(words[half], words[half - 1], keys)) return;
    memcpy(scratch, words, half * sizeof *words);
    size_t left = 0, right = half;
    while (left < half && right < count) {
        bool from_right = less(words[right], scratch[left], keys);
        words[left + right - half] = from_right ? words[right] : scratch[left];
        right += from_right;
        left += !from_right;
    }
    memcpy(words + left + right - half, scratch + left, (half - left) * sizeof *words);
}

/* Defines a sorter, into which the comparison of the words a and b is inlined. */
#define SORTER(name, sort_short, shortest_merged, comparison)                                  \
    static inline bool name##_less(uint64_t a, uint64_t b, const jac_list *keys) {             \
        (void)keys;                                                                            \
        return comparison;                                                                     \
    }                                                                                          \
    static void name(uint64_t *words, size_t count, uint64_t *scratch, const jac_list *keys) { \
        if (count < shortest_merged) {                                                         \
            sort_short(words, count, name##_less, keys);                                       \
            return;                                                                            \
        }                                                                                      \
        name(words, count / 2, scratch, keys);                                                 \
        name(words + count / 2, count - count / 2, scratch, keys);                             \
        merge(words, count / 2, count, scratch, name##_less, keys);                            \
    }

INLINE bool key_precedes(jac_value a, jac_value b) {
    int order = plain_order(a, b);
    return order != NOT_PLAIN ? order < 0 : !jac_pending && jrt_compare(JAC_LT, a, b);
}

SORTER(sort_ints, insertion_sort, 12, (int64_t)a < (int64_t)b)
SORTER(sort_floats, insertion_sort, 12, float_of(a) < float_of(b))
SORTER(order_by_ints, insertion_sort, 12, ints_of(keys)[a] < ints_of(keys)[b])
SORTER(order_by_floats, insertion_sort, 12, floats_of(keys)[a] < floats_of(keys)[b])
SORTER(order_by_strs, bisection_sort, 16, jac_str_order(strs_of(keys)[a], strs_of(keys)[b]) < 0)
SORTER(order_by_any, bisection_sort, 64, key_precedes(item_at(keys, (int64_t)a), item_at(keys, (int64_t)b)))

static void run(sorter *sort, uint64_t *words, size_t count, const jac_list *keys) {
    size_t size = count / 2 * sizeof *words;
    uint64_t *scratch = new_buffer(size);
    sort(words, count, scratch, keys);
    free_buffer(scratch, size);
}

/* Where a NaN ends up depends on the order of comparisons, which is CPython's only in bisection_sort. */
static bool holds_words(const jac_list *list, enum jac_kind kind) {
    if (item_type_of(list)->kind != kind || item_type_of(list)->storage != JAC_STORE_WORD) return false;
    for (int64_t i = 0; kind == JAC_FLOAT && i < list->length; i++) {
        if (isnan(floats_of(list)[i])) return false;
    }
    return true;
}

static void find_order(uint64_t *positions, jac_list *keys) {
    size_t count = (size_t)keys->length;
    if (holds_words(keys, JAC_INT)) {
        run(order_by_ints, positions, count, keys);
    } else if (holds_words(keys, JAC_FLOAT)) {
        run(order_by_floats, positions, count, keys);
    } else if (item_type_of(keys)->kind == JAC_STR) {
        run(order_by_strs, positions, count, keys);
    } else {
        /* A copy is safe from what the comparisons do. */
        keys = jac_list_copy(keys, keys->head.type);
        run(order_by_any, positions, count, keys);
        release(keys);
    }
}

static void permute(jac_list *items, const uint64_t *positions, bool reverse) {
    const jac_type *type = item_type_of(items);
    size_t width = slot_width(type), count = (size_t)items->length, size = (size_t)items->capacity * width;
    char *sorted = new_buffer(size);
    for (size_t i = 0; i < count; i++)
        store(type, sorted + i * width, item_at(items, (int64_t)positions[reverse ? count - 1 - i : i]));
    free_items(items);
    items->items = sorted;
}

/* Reversing before and after keeps equal items in their order. */
void jac_sort_by(jac_list *items, jac_list *keys, bool reverse) {
    size_t count = (size_t)keys->length;
    uint64_t *positions = new_buffer(count * sizeof *positions);
    for (size_t i = 0; i < count; i++) positions[i] = reverse ? count - 1 - i : i;
    if (count > 1) find_order(positions, keys);
    if (!jac_pending && (size_t)items->length != count) RAISE(ValueError, "list modified during sort");
    if (!jac_pending) permute(items, positions, reverse);
    free_buffer(positions, count * sizeof *positions);
}

void jac_sort(jac_list *items, bool reverse) {
    if (!holds_words(items, JAC_INT) && !holds_words(items, JAC_FLOAT)) {
        jac_sort_by(items, items, reverse);
        return;
    }
    if (reverse) jac_list_reverse(items);
    run(holds_words(items, JAC_INT) ? sort_ints : sort_floats, (uint64_t *)items->items, (size_t)items->length, NULL);
    if (reverse) jac_list_reverse(items);
}
