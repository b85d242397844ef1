/* The JUnit report of a test run. It has one suite a line, so that reports can be joined as text. */
#include "format.h"
#include "testing.h"

static const char opening[] = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n";
static const char closing[] = "</testsuites>\n";

/* Spells what XML cannot hold as Python would. */
static void write_escaped(writer *out, const char *text, size_t size) {
    for (const char *end = text + size; text < end;) {
        uint32_t code = read_code(&text);
        if (is_one_of(code, "<>&\"\n\r\t")) jrt_write_format(out, "&#%d;", (int64_t)code);
        else if (code < ' ') jrt_write_format(out, "\\x%x", code);
        else if ((code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff)
            jrt_write_format(out, "\\u%x", code);
        else jrt_write_code(out, code);
    }
}

static void write_attribute(writer *out, const char *name, const char *value) {
    jrt_write_format(out, " %s=\"", name);
    write_escaped(out, value, strlen(value));
    write_byte(out, '"');
}

/* Writes a tag's last attribute, and its >. */
static void write_time(writer *out, int64_t nanoseconds) {
    int64_t milliseconds = nanoseconds / 1000000;
    jrt_write_format(out, " time=\"%d.", milliseconds / 1000);
    jrt_write_digits(out, (uint64_t)milliseconds % 1000, 10, 3);
    jrt_write_c(out, "\">");
}

static void add_case(test_suite *suite, const jac_test *test, enum test_outcome outcome, const jac_str *problem,
                     int64_t nanoseconds) {
    suite->module = test->module;
    suite->counts[outcome]++;
    suite->nanoseconds += nanoseconds;
    writer *out = &suite->cases;
    jrt_write_c(out, "<testcase");
    write_attribute(out, "name", test->name);
    write_attribute(out, "classname", test->module);
    write_time(out, nanoseconds);
    if (outcome != TEST_PASSED) {
        const char *kind = outcome == TEST_FAILURE ? "failure" : "error";
        jrt_write_format(out, "<%s message=\"", kind);
        write_escaped(out, problem->data, (size_t)problem->size);
        jrt_write_c(out, "\">");
        write_escaped(out, problem->data, (size_t)problem->size);
        jrt_write_format(out, "</%s>", kind);
    }
    jrt_write_c(out, "</testcase>");
}

/* Writes a suite unless it is empty, and empties it. */
static void flush_suite(writer *out, test_suite *suite) {
    if (!suite->module) return;
    int64_t failures = suite->counts[TEST_FAILURE], errors = suite->counts[TEST_ERROR];
    jrt_write_c(out, "<testsuite");
    write_attribute(out, "name", suite->module);
    jrt_write_format(out, " tests=\"%d\" failures=\"%d\" errors=\"%d\" skipped=\"0\"",
                     suite->counts[TEST_PASSED] + failures + errors, failures, errors);
    write_time(out, suite->nanoseconds);
    jrt_write(out, suite->cases.data, suite->cases.size);
    jrt_write_c(out, "</testsuite>\n");
    jrt_discard(&suite->cases);
    *suite = (test_suite){0};
}

void jrt_report_begin(test_report *report, const jac_test *test) {
    if (!report->path) return;
    writer *out = &report->unsaved;
    size_t offset = report->saved_size;
    if (offset == 0) jrt_write_c(out, opening);
    report->saved_size += out->size;
    test_suite unfinished = {0};
    jac_str *problem = jac_str_from_c("the process ended during this test");
    add_case(&unfinished, test, TEST_ERROR, problem, 0);
    release(problem);
    flush_suite(out, &unfinished);
    /* Blank lines cover what a longer version left, as ISO C cannot shorten a file. */
    while (offset + out->size + strlen(closing) < report->file_size) write_byte(out, '\n');
    jrt_write_c(out, closing);
    report->file_size = offset + out->size;
    jrt_test_write(report->path, offset, out->data, out->size);
    jrt_discard(out);
}

void jrt_report_add(test_report *report, const jac_test *test, enum test_outcome outcome, const jac_str *problem,
                    int64_t nanoseconds) {
    if (!report->path) return;
    test_suite alone = {0};
    add_case(&alone, test, outcome, problem, nanoseconds);
    flush_suite(&report->unsaved, &alone);
    if (report->current.module && strcmp(report->current.module, test->module) != 0)
        flush_suite(&report->suites, &report->current);
    add_case(&report->current, test, outcome, problem, nanoseconds);
}

void jrt_report_finish(test_report *report) {
    writer out = {0};
    jrt_write_c(&out, opening);
    jrt_write(&out, report->suites.data, report->suites.size);
    flush_suite(&out, &report->current);
    jrt_write_c(&out, closing);
    jrt_test_write(report->path, 0, out.data, out.size);
    jrt_discard(&out);
    jrt_discard(&report->suites);
    jrt_discard(&report->unsaved);
}
