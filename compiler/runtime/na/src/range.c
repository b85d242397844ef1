/* range. */
#include "error.h"
#include "list.h"
#include "number.h"

int64_t jrt_range_count(int64_t start, int64_t stop, int64_t step) {
    if (step > 0 ? start >= stop : start <= stop) return 0;
    uint64_t span = step > 0 ? (uint64_t)stop - (uint64_t)start : (uint64_t)start - (uint64_t)stop;
    return (int64_t)(step == 1 ? span : (span - 1) / magnitude_of(step) + 1);
}

jac_range *jac_range_new(int64_t start, int64_t stop, int64_t step) {
    if (step == 0) {
        RAISE(ValueError, "range() arg 3 must not be zero");
        return NULL;
    }
    jac_range *range = (jac_range *)allocate(&jac_type_range, sizeof *range, false);
    *range = (jac_range){range->head, start, stop, step};
    return range;
}

int64_t jac_range_start(jac_range *self) { return self->start; }
int64_t jac_range_stop(jac_range *self) { return self->stop; }
int64_t jac_range_step(jac_range *self) { return self->step; }

int64_t jac_range_len(jac_range *self) {
    int64_t count = jrt_range_count(self->start, self->stop, self->step);
    if (count < 0) jrt_raise_fault(JAC_FAULT_OVERFLOW);
    return count;
}

static uint64_t distance_to(const jac_range *range, int64_t item) {
    return range->step > 0 ? (uint64_t)item - (uint64_t)range->start : (uint64_t)range->start - (uint64_t)item;
}

bool jac_range_contains(jac_range *self, int64_t item) {
    bool within = self->step > 0 ? self->start <= item && item < self->stop : self->stop < item && item <= self->start;
    return within && distance_to(self, item) % magnitude_of(self->step) == 0;
}

int64_t jac_range_count(jac_range *self, int64_t item) { return jac_range_contains(self, item); }

int64_t jac_range_index(jac_range *self, int64_t item) {
    if (!jac_range_contains(self, item)) RAISE(ValueError, "%d is not in range", item);
    return (int64_t)(distance_to(self, item) / magnitude_of(self->step));
}

int64_t jac_range_getitem(jac_range *self, int64_t index) {
    int64_t length = jac_range_len(self);
    if (length >= 0 && !resolve_index(&index, length)) RAISE(IndexError, "range object index out of range");
    return (int64_t)((uint64_t)self->start + (uint64_t)index * (uint64_t)self->step);
}

jac_range *jac_range_slice(jac_range *self, JAC_VALUE(low), JAC_VALUE(high), JAC_VALUE(step)) {
    slice part;
    int64_t length = jac_range_len(self);
    if (length < 0 || !jrt_resolve_slice(BOXED(low), BOXED(high), BOXED(step), length, &part)) return NULL;
    int64_t start = jrt_checked_add(self->start, jrt_checked_multiply(part.start, self->step));
    int64_t stop = jrt_checked_add(self->start, jrt_checked_multiply(part.stop, self->step));
    int64_t stride = jrt_checked_multiply(self->step, part.step);
    return jac_pending ? NULL : jac_range_new(start, stop, stride);
}
