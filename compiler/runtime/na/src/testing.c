/* The main of a test program, which speaks Bazel's test protocol. Without Bazel's filter, the first
 * argument is one. */
#include "error.h"
#include "file.h"
#include "format.h"
#include "program.h"

typedef struct tally {
    int64_t matched, run, failed;
    writer cases; /* as JUnit XML */
} tally;

/* Whether a pattern with * and ? matches all of a name. */
static bool matches_glob(const char *pattern, const char *end, const char *name) {
    if (pattern == end) return !*name;
    if (*pattern == '*') return matches_glob(pattern + 1, end, name) || (*name && matches_glob(pattern, end, name + 1));
    if (!*name || (*pattern != '?' && *pattern != *name)) return false;
    return matches_glob(pattern + 1, end, name + (*pattern == '?' ? encoded_size(*name) : 1));
}

static bool matches_filter(const char *filter, const char *name) {
    if (!filter || !*filter) return true;
    for (size_t size; *filter; filter += size + (filter[size] == ',')) {
        size = strcspn(filter, ",");
        if (size > 0 && matches_glob(filter, filter + size, name)) return true;
        for (const char *at = name; size > 0 && *at; at++) {
            if (strncmp(at, filter, size) == 0) return true;
        }
    }
    return false;
}

static int64_t environment_number(const char *name, int64_t fallback) {
    const char *text = jrt_environment(name);
    return text ? jrt_read_count(&text, fallback) : fallback;
}

static void write_attribute(writer *out, const char *name, const char *value) {
    jrt_write_format(out, " %s=\"", name);
    for (; *value; value++) {
        if (strchr("<>&\"\n\t\r", *value)) jrt_write_format(out, "&#%d;", (int64_t)*value);
        else write_byte(out, (uint8_t)*value < ' ' ? '?' : *value);
    }
    write_byte(out, '"');
}

static void say(writer *line) {
    jac_str *text = finish_str(line);
    jac_write_out(text);
    jac_flush_out();
    release(text);
}

/* Records a test as failed if an exception is pending. */
static void record(tally *results, const char *name, const char *module) {
    jac_exception *error = jac_take(NULL);
    jac_str *problem = error ? jrt_describe_exception(error, true) : NULL;
    writer line = {0};
    jrt_write_format(&line, problem ? "FAIL %s\n    %S\n" : "PASS %s\n", name, problem);
    say(&line);
    results->run++;
    results->failed += problem != NULL;
    jrt_write_c(&results->cases, "<testcase");
    write_attribute(&results->cases, "name", name);
    write_attribute(&results->cases, "classname", module);
    if (problem) {
        jrt_write_c(&results->cases, "><failure");
        write_attribute(&results->cases, "message", problem->data);
    }
    jrt_write_c(&results->cases, problem ? "/></testcase>\n" : "/>\n");
    release(problem);
    release(error);
}

/* Writes the file that an environment variable names, if it is set. */
static void save(const char *variable, writer *content) {
    const char *path = jrt_environment(variable);
    stream *file = path && *path ? jrt_stream_open(path, "w") : NULL;
    if (file) {
        jrt_stream_write(file, content->data ? content->data : "", content->size);
        jrt_stream_close(file);
    }
    jrt_discard(content);
}

static void run_tests(tally *results, const jac_test *tests, int64_t count) {
    int64_t shards = environment_number("TEST_TOTAL_SHARDS", 1), shard = environment_number("TEST_SHARD_INDEX", 0);
    jac_str *argument = jrt_argument(1);
    const char *filter = jrt_environment("TESTBRIDGE_TEST_ONLY");
    if (!filter && argument) filter = argument->data;
    for (const jac_test *test = tests; test < tests + count; test++) {
        if (!matches_filter(filter, test->name)) continue;
        if (results->matched++ % (shards > 0 ? shards : 1) != shard) continue;
        test->run();
        record(results, test->name, test->module);
    }
    release(argument);
}

static void summarize(tally *results, int64_t count) {
    writer line = {0}, xml = {0};
    if (results->matched == 0 && results->failed == 0)
        jrt_write_c(&line, count ? "no test matches the filter\n" : "there are no tests\n");
    else jrt_write_format(&line, "%d passed, %d failed\n", results->run - results->failed, results->failed);
    say(&line);
    jrt_write_c(&xml, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n");
    jrt_write_format(&xml, "<testsuite name=\"jac\" tests=\"%d\" failures=\"%d\">\n", results->run, results->failed);
    jrt_write(&xml, results->cases.data, results->cases.size);
    jrt_write_c(&xml, "</testsuite>\n</testsuites>\n");
    jrt_discard(&results->cases);
    save("XML_OUTPUT_FILE", &xml);
}

int32_t jac_test_main(int32_t argc, char **argv, void *init, const jac_test *tests, int64_t count) {
    tally results = {0};
    jrt_start_program(argc, argv, init);
    save("TEST_SHARD_STATUS_FILE", &(writer){0});
    if (jac_pending) record(&results, "(top-level code)", count ? tests->module : "");
    else run_tests(&results, tests, count);
    summarize(&results, count);
    jrt_end_program();
    return results.failed > 0 || results.matched == 0;
}
