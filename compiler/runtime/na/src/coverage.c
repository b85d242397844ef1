/* Writes the counts of Jac lines as LCOV for `bazel coverage`, when the process exits. */
#include "system.h"

#if HOSTED
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PATH = 4096 };

/* A module's lines, sorted by source and number. */
typedef struct line_table {
    struct line_table *next;
    int64_t count;
    struct line {
        const char *source;
        int64_t number, *runs;
    } lines[];
} line_table;

static line_table *tables;
static char report_path[LONGEST_PATH], manifest_path[LONGEST_PATH];

/* With path mapping, an action sees generated files under another configuration's name than the manifest has. */
static const char *without_configuration(const char *path) {
    const char *rest = strncmp(path, "bazel-out/", strlen("bazel-out/")) == 0 ? strstr(path, "/bin/") : NULL;
    return rest ? rest : path;
}

/* Finds a source among those that --instrumentation_filter selects, and leaves its name there in entry. */
static bool find_in_manifest(FILE *manifest, const char *source, char entry[LONGEST_PATH]) {
    for (rewind(manifest); fgets(entry, LONGEST_PATH, manifest);) {
        entry[strcspn(entry, "\r\n")] = '\0';
        if (strcmp(without_configuration(entry), without_configuration(source)) == 0) return true;
    }
    return false;
}

static void write_table(FILE *report, FILE *manifest, const line_table *table) {
    for (const struct line *line = table->lines, *end = line + table->count; line < end;) {
        const char *source = line->source;
        char entry[LONGEST_PATH];
        bool wanted = find_in_manifest(manifest, source, entry);
        long long found = 0, hit = 0;
        if (wanted) fprintf(report, "SF:%s\n", entry);
        for (; line < end && strcmp(line->source, source) == 0; line++, found++) {
            hit += *line->runs > 0;
            if (wanted) fprintf(report, "DA:%lld,%lld\n", (long long)line->number, (long long)*line->runs);
        }
        if (wanted) fprintf(report, "LH:%lld\nLF:%lld\nend_of_record\n", hit, found);
    }
}

static void write_report(void) {
    FILE *manifest = fopen(manifest_path, "rb"), *report = manifest ? fopen(report_path, "ab") : NULL;
    for (const line_table *table = tables; table && report; table = table->next) write_table(report, manifest, table);
    if (!report || fclose(report) != 0) perror(manifest ? report_path : manifest_path);
    if (manifest) fclose(manifest);
}

void jac_register_line_counters(void *table) {
    const char *folder = getenv("COVERAGE_DIR"), *manifest = getenv("COVERAGE_MANIFEST");
    if (!folder || !manifest) return;
    if (!tables) {
        unsigned long long unique; /* a test may start many programs, and each may load several libraries */
        jrt_entropy(&unique, sizeof unique);
        snprintf(report_path, sizeof report_path, "%s/jac-%llx.dat", folder, unique);
        snprintf(manifest_path, sizeof manifest_path, "%s", manifest);
        jrt_at_process_exit(write_report);
    }
    ((line_table *)table)->next = tables;
    tables = table;
}
#endif
