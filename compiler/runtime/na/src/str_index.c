/* Indexing a text that is not ASCII. The last few long ones remember where every OFFSET_STRIDE-th
 * character starts, as far as they have been indexed. Generated code counts on this leaving the
 * allocator alone, so the tables come from malloc. */
#include <stdlib.h>

#include "text.h"

enum { OFFSET_STRIDE = 16, REMEMBERED_TEXTS = 8 };

typedef struct offsets {
    jac_str *text;
    size_t *starts;
    size_t known;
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
    remembered[0] = (offsets){text, malloc(((size_t)text->length / OFFSET_STRIDE + 1) * sizeof(size_t)), 1};
    if (!remembered[0].starts) jrt_out_of_memory();
    remembered[0].starts[0] = 0;
    text->head.flags |= FLAG_INDEXED;
    return remembered;
}

void jrt_forget_offsets(jac_str *text) { forget(offsets_of(text)); }

static const char *skip_codes(const char *at, int64_t count) {
    for (; count > 0; count--) at += encoded_size(*at);
    return at;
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
    for (; table->known <= wanted; table->known++) {
        const char *last = text->data + table->starts[table->known - 1];
        table->starts[table->known] = (size_t)(skip_codes(last, OFFSET_STRIDE) - text->data);
    }
    return skip_codes(text->data + table->starts[wanted], index % OFFSET_STRIDE);
}

int64_t jac_str_code_at(jac_str *text, int64_t index) {
    const char *at = locate(text, index);
    return read_code(&at);
}
