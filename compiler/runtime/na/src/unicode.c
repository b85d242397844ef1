/* Looking characters up in the generated tables. */
#include "unicode.h"

typedef struct case_run {
    uint32_t first;
    int32_t delta;
    uint16_t count, stride;
} case_run;

typedef struct expansion {
    uint32_t code;
    uint16_t parts[3];
} expansion;

#include "unicode_tables.h"

/* The last row that starts with at most a key, or else the first. */
static const void *find_row(const void *rows, size_t count, size_t size, uint32_t key) {
    const char *row = rows;
    while (count > 1) {
        size_t half = count / 2;
        if (*(const uint32_t *)(row + half * size) <= key) row += half * size;
        count -= half;
    }
    return row;
}

static uint32_t class_run(uint32_t code) {
    return *(const uint32_t *)find_row(class_runs, COUNT(class_runs), sizeof *class_runs,
                                       ((code + 1) << PALETTE_BITS) - 1);
}

unsigned jrt_classes(uint32_t code) { return palette[class_run(code) % (1 << PALETTE_BITS)]; }

/* Every script's digits are consecutive, from its zero. */
int jrt_decimal_value(uint32_t code) {
    return jrt_classes(code) & DECIMAL ? (int)((code - (class_run(code) >> PALETTE_BITS)) % 10) : -1;
}

#define CASE_TABLE(name) {name##_runs, name##_expansions, COUNT(name##_runs), COUNT(name##_expansions)}

static const struct case_table {
    const case_run *runs;
    const expansion *expansions;
    size_t run_count, expansion_count;
} case_tables[] = {CASE_TABLE(lower), CASE_TABLE(upper), CASE_TABLE(title), CASE_TABLE(folded)};

void jrt_write_in_case(writer *out, uint32_t code, enum letter_case wanted) {
    const struct case_table *table = &case_tables[wanted];
    const case_run *run = find_row(table->runs, table->run_count, sizeof *run, code);
    const expansion *several = find_row(table->expansions, table->expansion_count, sizeof *several, code);
    uint32_t offset = code - run->first;
    if (offset % run->stride == 0 && offset / run->stride < run->count) {
        jrt_write_code(out, code + (uint32_t)run->delta);
    } else if (several->code == code) {
        for (size_t i = 0; i < COUNT(several->parts) && several->parts[i]; i++) jrt_write_code(out, several->parts[i]);
    } else if (wanted == TO_TITLE || wanted == TO_FOLDED) {
        jrt_write_in_case(out, code, wanted == TO_TITLE ? TO_UPPER : TO_LOWER);
    } else {
        jrt_write_code(out, code);
    }
}
