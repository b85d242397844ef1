/* The parts of a test program. */
#ifndef JAC_TESTING_H
#define JAC_TESTING_H

#include "text.h"

/* test_filter.c: whether Bazel's --test_filter, which may be null, selects a test. */
bool jrt_test_matches(const char *filter, const jac_test *test);

/* test_report.c: a JUnit report that is well-formed at every moment, since a test can end the process in any way. */
enum test_outcome { TEST_PASSED, TEST_FAILURE, TEST_ERROR, TEST_OUTCOME_COUNT };

typedef struct test_suite {
    const char *module;
    int64_t counts[TEST_OUTCOME_COUNT], nanoseconds;
    writer cases;
} test_suite;

typedef struct test_report {
    const char *path;  /* null if no report is wanted */
    writer unsaved;    /* the results since the last save, each as a suite of its own */
    size_t saved_size; /* of the part of the file that stays */
    size_t file_size;
    writer suites; /* those that are complete */
    test_suite current;
} test_report;

/* Saves the results so far, and an error for this test that stands unless it ends. */
void jrt_report_begin(test_report *report, const jac_test *test);
void jrt_report_add(test_report *report, const jac_test *test, enum test_outcome outcome, const jac_str *problem,
                    int64_t nanoseconds);
/* Writes the report again, with one suite for each module. */
void jrt_report_finish(test_report *report);

/* test_platform.c. A variable that is unset or empty gives null; its value lasts even if a test changes it. */
const char *jrt_test_variable(const char *name);
/* Writes into a file at an offset; 0 empties the file first. These two ignore a null path. */
void jrt_test_write(const char *path, size_t offset, const char *data, size_t size);
void jrt_test_remove(const char *path);
/* What a test printed must be in the log if it is killed. */
void jrt_test_unbuffer_output(void);
/* Goes on in a child process. The parent fails if that ends with status 0 and leaves the file. */
void jrt_test_fork_monitor(const char *premature_exit_file);
/* From now on, an exit or a fatal signal names the test at *running, if there is one, and fails the process. */
void jrt_test_watch(const char *volatile *running);

#endif
