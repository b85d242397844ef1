/* The module random: MT19937, with each function drawing from it as CPython's does. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "platform.h"
#include "table.h"

enum { WORDS = 624, MIDDLE = 397 };

static uint32_t state[WORDS];
static int next_word = WORDS;
static bool seeded, has_spare_gauss;
static double spare_gauss;

static uint32_t folded(uint32_t word) { return word ^ word >> 30; }

static int advance_seeding(int i) {
    if (i + 1 < WORDS) return i + 1;
    state[0] = state[WORDS - 1];
    return 1;
}

static void seed_with(const uint32_t *key, uint32_t count) {
    state[0] = 19650218;
    for (uint32_t i = 1; i < WORDS; i++) state[i] = 1812433253 * folded(state[i - 1]) + i;
    int at = 1;
    for (uint32_t i = 0; i < WORDS; i++, at = advance_seeding(at)) {
        state[at] = (state[at] ^ folded(state[at - 1]) * 1664525) + key[i % count] + i % count;
    }
    for (int i = 1; i < WORDS; i++, at = advance_seeding(at))
        state[at] = (state[at] ^ folded(state[at - 1]) * 1566083941) - (uint32_t)at;
    state[0] = 0x80000000;
    next_word = WORDS;
    seeded = true;
    has_spare_gauss = false;
}

void jac_random_seed(JAC_VALUE(a)) {
    uint64_t magnitude = magnitude_of((int64_t)a_bits);
    uint32_t key[8] = {(uint32_t)magnitude, (uint32_t)(magnitude >> 32)};
    if (is_none(BOXED(a))) jrt_entropy(key, sizeof key);
    seed_with(key, is_none(BOXED(a)) ? COUNT(key) : key[1] ? 2 : 1);
}

INLINE void twist_word(int i, int next, int far) {
    uint32_t joined = (state[i] & 0x80000000) | (state[next] & 0x7fffffff);
    state[i] = state[far] ^ joined >> 1 ^ (joined & 1) * 0x9908b0df;
}

static void twist(void) {
    if (!seeded) jac_random_seed(SPLIT(NONE));
    for (int i = 0; i < WORDS - MIDDLE; i++) twist_word(i, i + 1, i + MIDDLE);
    for (int i = WORDS - MIDDLE; i < WORDS - 1; i++) twist_word(i, i + 1, i + MIDDLE - WORDS);
    twist_word(WORDS - 1, 0, MIDDLE - 1);
    next_word = 0;
}

INLINE uint32_t draw_word(void) {
    if (UNLIKELY(next_word == WORDS)) twist();
    uint32_t word = state[next_word++];
    word ^= word >> 11;
    word ^= word << 7 & 0x9d2c5680;
    word ^= word << 15 & 0xefc60000;
    return word ^ word >> 18;
}

/* From 1 to 64 bits. */
static uint64_t draw_bits(int count) {
    uint32_t low = draw_word();
    return count <= 32 ? low >> (32 - count) : low | (uint64_t)(draw_word() >> (64 - count)) << 32;
}

static int64_t draw_below(uint64_t limit) {
    uint64_t drawn;
    do drawn = draw_bits(bit_length(limit));
    while (drawn >= limit);
    return (int64_t)drawn;
}

double jac_random_random(void) {
    uint64_t high = draw_word() >> 5;
    return (double)(int64_t)(high << 26 | draw_word() >> 6) * 0x1p-53;
}

int64_t jac_random_getrandbits(int64_t k) {
    if (k < 0) RAISE(ValueError, "number of bits must be non-negative");
    uint64_t bits = k <= 0 ? 0 : k <= 64 ? draw_bits((int)k) : UINT64_MAX;
    if (bits > INT64_MAX) jrt_raise_fault(JAC_FAULT_OVERFLOW);
    return (int64_t)bits;
}

int64_t jac_random_randrange(int64_t start, JAC_VALUE(stop), int64_t step) {
    int64_t stop = (int64_t)stop_bits;
    if (is_none(BOXED(stop))) {
        if (step != 1) RAISE(TypeError, "Missing a non-None stop argument");
        else if (start <= 0) RAISE(ValueError, "empty range for randrange()");
        return jac_pending ? 0 : draw_below((uint64_t)start);
    }
    uint64_t count = step ? (uint64_t)jrt_range_count(start, stop, step) : 0;
    if (count) return (int64_t)((uint64_t)start + (uint64_t)step * (uint64_t)draw_below(count));
    if (step == 0) RAISE(ValueError, "zero step for randrange()");
    else
        RAISE(ValueError, step == 1 ? "empty range in randrange(%d, %d)" : "empty range in randrange(%d, %d, %d)",
              start, stop, step);
    return 0;
}

int64_t jac_random_randint(int64_t a, int64_t b) {
    uint64_t count = (uint64_t)b - (uint64_t)a + 1;
    if (a <= b && count) return (int64_t)((uint64_t)a + (uint64_t)draw_below(count));
    if (a <= b) jrt_raise_fault(JAC_FAULT_OVERFLOW);
    else RAISE(ValueError, "empty range in randrange(%d, %d)", a, b + 1);
    return 0;
}

double jac_random_uniform(double a, double b) { return a + (b - a) * jac_random_random(); }

/* Box and Muller's method gives two at a time. */
double jac_random_gauss(double mu, double sigma) {
    if (has_spare_gauss) {
        has_spare_gauss = false;
        return mu + spare_gauss * sigma;
    }
    double angle = jac_random_random() * 6.283185307179586, radius = sqrt(-2 * log(1 - jac_random_random()));
    has_spare_gauss = true;
    spare_gauss = sin(angle) * radius;
    return mu + cos(angle) * radius * sigma;
}

/* Kinderman and Monahan's ratio of uniforms. */
double jac_random_normalvariate(double mu, double sigma) {
    for (;;) {
        double u = jac_random_random(), v = 1 - jac_random_random(), z = 1.7155277699214135 * (u - 0.5) / v;
        if (z * z / 4 <= -log(v)) return mu + z * sigma;
    }
}

double jac_random_expovariate(double lambd) {
    double deviate = -log(1 - jac_random_random());
    if (lambd == 0) jrt_raise_fault(JAC_FAULT_FLOAT_DIVIDE);
    return deviate / lambd;
}

void jac_random_choice(jac_list *seq, JAC_OUT) {
    if (seq->length == 0) RAISE(IndexError, "Cannot choose from an empty sequence");
    else *out = retain_value(item_at(seq, draw_below((uint64_t)seq->length)));
}

void jac_random_shuffle(jac_list *x) {
    for (int64_t i = x->length - 1; i > 0; i--) jrt_list_swap(x, i, draw_below((uint64_t)i + 1));
}

jac_list *jac_random_choices(jac_list *population, int64_t k, JAC_RESULT) {
    jac_list *chosen = jac_list_make(result, 0);
    while (chosen->length < k && !jac_pending) {
        int64_t index = (int64_t)(jac_random_random() * (double)population->length);
        if (index < population->length) append(chosen, item_at(population, index));
        else jrt_raise_fault(JAC_FAULT_LIST_INDEX);
    }
    return unless_raised(chosen);
}

static const jac_type float_list = {
    .kind = JAC_LIST, .storage = JAC_STORE_POINTER, .name = "list[float]", .item = &jac_type_float};

static jac_list *running_totals(jac_list *weights, int64_t count) {
    jac_list *totals = jac_list_copy(weights, &float_list);
    if (!totals) return NULL;
    for (int64_t i = 1; i < totals->length; i++) floats_of(totals)[i] += floats_of(totals)[i - 1];
    if (totals->length != count) RAISE(ValueError, "The number of weights does not match the population");
    else if (count == 0) jrt_raise_fault(JAC_FAULT_LIST_INDEX);
    else if (floats_of(totals)[count - 1] <= 0) RAISE(ValueError, "Total of weights must be greater than zero");
    else if (!isfinite(floats_of(totals)[count - 1])) RAISE(ValueError, "Total of weights must be finite");
    return unless_raised(totals);
}

jac_list *jac_random_choices_weighted(jac_list *population, jac_list *weights, int64_t k, JAC_RESULT) {
    jac_list *totals = running_totals(weights, population->length), *chosen = jac_list_make(result, 0);
    while (chosen->length < k && !jac_pending) {
        int64_t low = 0, high = totals->length - 1;
        for (double point = jac_random_random() * floats_of(totals)[high]; low < high;) {
            int64_t middle = (low + high) / 2;
            if (point < floats_of(totals)[middle]) high = middle;
            else low = middle + 1;
        }
        append(chosen, item_at(population, low));
    }
    release(totals);
    return unless_raised(chosen);
}

static void sample_from_pool(jac_list *chosen, jac_list *population, int64_t k) {
    jac_list *pool = jac_list_copy(population, population->head.type);
    for (int64_t left = pool->length; chosen->length < k && !jac_pending; left--) {
        jrt_list_swap(pool, draw_below((uint64_t)left), left - 1);
        append(chosen, item_at(pool, left - 1));
    }
    release(pool);
}

static void sample_by_rejection(jac_list *chosen, jac_list *population, int64_t k) {
    jac_table *taken = jac_table_make(&jac_type_set);
    while (chosen->length < k && !jac_pending) {
        int64_t index = draw_below((uint64_t)population->length);
        jac_set_add(taken, &jac_type_int, (uint64_t)index);
        if (taken->length > chosen->length) append(chosen, item_at(population, index));
    }
    release(taken);
}

/* The two methods draw differently, so the choice between them is CPython's. */
jac_list *jac_random_sample(jac_list *population, int64_t k, JAC_RESULT) {
    if (k < 0 || k > population->length) {
        RAISE(ValueError, "Sample larger than population or is negative");
        return NULL;
    }
    int64_t table_size = k > 5;
    while (table_size && table_size < 3 * k) table_size *= 4;
    jac_list *chosen = jac_list_make(result, k);
    (population->length <= 21 + table_size ? sample_from_pool : sample_by_rejection)(chosen, population, k);
    return unless_raised(chosen);
}
