/* The main of a test program. It follows Bazel's test protocol, as the Python and the client runner do:
 * see docs/testing.md. */
#include "testing.h"

#include "error.h"
#include "format.h"
#include "program.h"

static struct {
    const char *filter, *premature_exit_file;
    const char *matched_file; /* set by a supervisor, which may have other runners too */
    int64_t shard, shard_count;
    void (*init)(void);
    jac_test top_level; /* stands for init in reports */
    const char *volatile running;
    int64_t started, matched, passed, failed;
    test_report report;
} run;

static int64_t number_variable(const char *name) {
    const char *text = jrt_test_variable(name);
    return text ? jrt_read_count(&text, 0) : 0;
}

static void say(writer *line) {
    jac_str *text = finish_str(line);
    jac_write_out(text);
    jac_flush_out();
    release(text);
}

static void begin(const jac_test *test) {
    jrt_report_begin(&run.report, test);
    jrt_test_write(run.premature_exit_file, 0, test->name, strlen(test->name));
    run.running = test->name;
    run.started = jrt_clock_ns(MONOTONIC_CLOCK);
}

/* Records a test as failed if an exception is pending. */
static void record(const jac_test *test) {
    int64_t nanoseconds = jrt_clock_ns(MONOTONIC_CLOCK) - run.started;
    jac_exception *error = jac_take(NULL);
    jac_str *problem = error ? jrt_describe_exception(error, true) : NULL;
    writer line = {0};
    jrt_write_format(&line, problem ? "FAIL %s\n    %S\n" : "PASS %s\n", test->name, problem);
    say(&line);
    enum test_outcome outcome = TEST_PASSED;
    if (error) outcome = jac_is_subclass(error->head.type, &jac_type_AssertionError) ? TEST_FAILURE : TEST_ERROR;
    jrt_report_add(&run.report, test, outcome, problem, nanoseconds);
    ++*(error ? &run.failed : &run.passed);
    release(problem);
    release(error);
}

/* Reads the environment before any code under test can change it, and runs the top-level code. */
static void start(void) {
    jrt_test_unbuffer_output();
    run.filter = jrt_test_variable("TESTBRIDGE_TEST_ONLY");
    run.premature_exit_file = jrt_test_variable("TEST_PREMATURE_EXIT_FILE");
    run.matched_file = jrt_test_variable("JAC_TEST_MATCHED_FILE");
    run.report.path = jrt_test_variable("XML_OUTPUT_FILE");
    run.shard = number_variable("TEST_SHARD_INDEX");
    run.shard_count = number_variable("TEST_TOTAL_SHARDS");
    jrt_test_write(jrt_test_variable("TEST_SHARD_STATUS_FILE"), 0, "", 0);
    if (!run.matched_file) {
        /* No handler sees _exit(0), and Bazel 7 ignores the file. Under `bazel run` a debugger wants one process. */
        if (run.premature_exit_file && !jrt_test_variable("BUILD_WORKSPACE_DIRECTORY"))
            jrt_test_fork_monitor(run.premature_exit_file);
        jrt_test_watch(&run.running);
    }
    begin(&run.top_level);
    run.init();
}

static void run_tests(const jac_test *tests, int64_t count) {
    /* On its own, the program takes its first argument for a filter. Beside other runners, an argument
     * that was meant for their tests would leave these out in silence. */
    jac_str *argument = run.filter || run.matched_file ? NULL : jrt_argument(1);
    for (const jac_test *test = tests; test < tests + count; test++) {
        if (!jrt_test_matches(argument ? argument->data : run.filter, test)) continue;
        if (run.matched++ % (run.shard_count > 0 ? run.shard_count : 1) != run.shard) continue;
        begin(test);
        test->run();
        record(test);
    }
    release(argument);
}

/* Returns the exit status. */
static int32_t summarize(int64_t count) {
    writer line = {0};
    if (run.matched + run.failed == 0) {
        if (run.matched_file) return 0; /* another runner may have a match */
        jrt_write_c(&line, count ? "no test matches the filter\n" : "there are no tests\n");
        say(&line);
        return 1;
    }
    jrt_test_write(run.matched_file, 0, "", 0);
    jrt_write_format(&line, "%d passed, %d failed\n", run.passed, run.failed);
    say(&line);
    return run.failed > 0;
}

int32_t jac_test_main(int32_t argc, char **argv, void *init, const jac_test *tests, int64_t count) {
    run.init = (void (*)(void))init;
    run.top_level = (jac_test){"(top-level code)", count ? tests->module : "", NULL};
    jrt_start_program(argc, argv, (void *)start);
    if (jac_pending) record(&run.top_level);
    else run_tests(tests, count);
    run.running = NULL;
    int32_t status = summarize(count);
    jrt_report_finish(&run.report);
    jrt_test_remove(run.premature_exit_file);
    jrt_end_program();
    return status;
}
