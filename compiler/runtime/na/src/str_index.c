/* Indexing a text that is not ASCII. The last few long ones remember where every OFFSET_STRIDE-th
 * character starts, as far as they have been indexed. Generated code counts on this leaving the
 * allocator alone, so the tables come from malloc. */
#include <stdlib.h>

#include "text.h"

enum { OFFSET_STRIDE = 16, REMEMBERED_TEXTS = 8 };

typedef struct offsets {
    jac_str *text;
    size_t *starts;
    size_t known, capacity;
} offsets;

static offsets remembered[REMEMBERED_TEXTS]; /* the most recently added first */

static void forget(offsets *entry) {
    if (entry->text) entry->text->head.flags &= ~(uint32_t)FLAG_INDEXED;
    free(entry->starts);
    *entry = (offsets){0};
}

static void forget_all(void) {
    for (int i = 0; i < REMEMBERED_TEXTS; i++) forget(&remembered[i]);
}

static offsets *offsets_of(jac_str *text) {
    static bool started;
    int vacant = REMEMBERED_TEXTS - 1;
    for (int i = 0; i < REMEMBERED_TEXTS; i++) {
        if (remembered[i].text == text) return &remembered[i];
        if (!remembered[i].text) vacant = i;
    }
    if (!started) jrt_on_teardown(forget_all);
    started = true;
    forget(&remembered[vacant]);
    memmove(remembered + 1, remembered, (size_t)vacant * sizeof *remembered);
    remembered[0] = (offsets){.text = text};
    text->head.flags |= FLAG_INDEXED;
    return remembered;
}

void jrt_forget_offsets(jac_str *text) { forget(offsets_of(text)); }

static const char *skip_codes(const char *at, int64_t count) {
    for (; count > 0; count--) at += encoded_size(*at);
    return at;
}

/* Appending to a text in place leaves what is known about it true. */
static void learn(offsets *table, size_t wanted) {
    if (wanted >= table->capacity) {
        table->capacity = wanted * 2;
        table->starts = realloc(table->starts, table->capacity * sizeof *table->starts);
        if (!table->starts) jrt_out_of_memory();
    }
    const char *data = table->text->data;
    for (size_t i = table->known; i <= wanted; i++) {
        table->starts[i] = i == 0 ? 0 : (size_t)(skip_codes(data + table->starts[i - 1], OFFSET_STRIDE) - data);
    }
    table->known = wanted + 1;
}

const char *jrt_locate_wide(jac_str *text, int64_t index) {
    if (index < 2 * OFFSET_STRIDE) return skip_codes(text->data, index);
    if (text->length - index < OFFSET_STRIDE) {
        const char *at = end_of(text);
        for (; index < text->length; index++) at = previous_unit(text, at);
        return at;
    }
    offsets *table = offsets_of(text);
    size_t wanted = (size_t)index / OFFSET_STRIDE;
    if (wanted >= table->known) learn(table, wanted);
    return skip_codes(text->data + table->starts[wanted], index % OFFSET_STRIDE);
}

int64_t jac_str_code_at(jac_str *text, int64_t index) {
    const char *at = locate(text, index);
    return read_code(&at);
}
