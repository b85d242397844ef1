/* What a test program needs from its host beyond platform.h. */
#include "system.h"

#include "testing.h"

/* Enough for the variables of the protocol. They are never freed, and stay reachable for a leak checker. */
static char *copies[16];
static size_t copy_count;

static char *lasting_text(size_t size) {
    writer out = {0};
    if (copy_count == sizeof copies / sizeof *copies) jrt_fatal("the test runner read too many variables\n");
    return copies[copy_count++] = memset(jrt_extend(&out, size + 1), 0, size + 1);
}

#if HOSTED
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

const char *jrt_test_variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? strcpy(lasting_text(strlen(value)), value) : NULL;
}

void jrt_test_write(const char *path, size_t offset, const char *data, size_t size) {
    if (!path) return;
    stream *file = jrt_stream_open(path, offset ? "r+" : "w");
    if (file && jrt_stream_seek(file, (int64_t)offset, SEEK_SET) <= (int64_t)offset &&
        jrt_stream_write(file, data, size) && jrt_stream_close(file))
        return;
    perror(path);
    jrt_fatal("the test runner cannot write that file\n");
}

void jrt_test_remove(const char *path) {
    if (path) remove(path);
}

void jrt_test_unbuffer_output(void) { setvbuf(stdout, NULL, _IONBF, 0); }

static const char *volatile *running_test;
static int watched_process; /* a child that a test forks may end as it likes */

/* Safe in a signal handler. Returns whether a test was running. */
static bool name_running_test(const char *event) {
    const char *name = *running_test;
    if (!name || getpid() != watched_process) return false;
    const char *parts[] = {"\nERROR ", name, "\n    ", event, "\n"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        if (write(STDOUT_FILENO, parts[i], (unsigned)strlen(parts[i])) < 0) break;
    }
    return true;
}

static void on_process_exit(void) {
    if (name_running_test("the process ended during this test")) jrt_fatal("");
}

#ifdef _WIN32
static void watch_signals(void) {} /* Windows ends a process without a signal */
void jrt_test_fork_monitor(const char *premature_exit_file) { (void)premature_exit_file; }
#else
#include <errno.h>
#include <sys/wait.h>

static struct sigaction earlier_actions[NSIG];

static void on_signal(int number, siginfo_t *info, void *context) {
    bool stopped = number == SIGTERM || number == SIGINT;
    name_running_test(stopped ? "the run was stopped during this test" : "the process crashed during this test");
    /* The runtime's handler tells a stack overflow from other faults. */
    if (earlier_actions[number].sa_flags & SA_SIGINFO) earlier_actions[number].sa_sigaction(number, info, context);
    signal(number, SIG_DFL);
    raise(number);
}

static void watch_signals(void) {
    static const int fatal[] = {SIGTERM, SIGINT, SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE, SIGTRAP};
    struct sigaction action = {.sa_sigaction = on_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) sigaction(fatal[i], &action, &earlier_actions[fatal[i]]);
}

static pid_t monitored;

static void forward_signal(int number) { kill(monitored, number); }

void jrt_test_fork_monitor(const char *premature_exit_file) {
    fflush(NULL);
    if ((monitored = fork()) == 0) return;
    if (monitored < 0) jrt_fatal("the test runner cannot fork\n");
    signal(SIGTERM, forward_signal);
    signal(SIGINT, forward_signal);
    int status;
    while (waitpid(monitored, &status, 0) < 0) {
        if (errno != EINTR) jrt_fatal("the test runner lost its process\n");
    }
    /* No exit handler may run here too: each would report its coverage twice. */
    if (status != 0) _exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
    FILE *left = fopen(premature_exit_file, "r");
    if (!left) _exit(0);
    char name[1024] = "";
    printf("\nERROR %.*s\n    the process ended during this test\n", (int)fread(name, 1, sizeof name, left), name);
    jrt_fatal("");
}
#endif

void jrt_test_watch(const char *volatile *running) {
    running_test = running;
    watched_process = getpid();
    atexit(on_process_exit);
    watch_signals();
}

#else
/* Only a test program imports these, and only jacc's own script runs one. */
#define IMPORT(name) __attribute__((import_module("env"), import_name(#name)))

/* Copies what fits of a variable, and gives its whole size. */
IMPORT(jac_test_variable) size_t host_test_variable(const char *name, char *data, size_t capacity);
IMPORT(jac_test_write) void host_test_write(const char *path, size_t offset, const char *data, size_t size);
IMPORT(jac_test_remove) void host_test_remove(const char *path);

const char *jrt_test_variable(const char *name) {
    size_t size = host_test_variable(name, NULL, 0);
    if (size == 0) return NULL;
    char *value = lasting_text(size);
    host_test_variable(name, value, size);
    return value;
}

void jrt_test_write(const char *path, size_t offset, const char *data, size_t size) {
    if (path) host_test_write(path, offset, data, size);
}

void jrt_test_remove(const char *path) {
    if (path) host_test_remove(path);
}

/* Each line goes out at once anyway, and jacc watches the process. */
void jrt_test_unbuffer_output(void) {}
void jrt_test_fork_monitor(const char *premature_exit_file) { (void)premature_exit_file; }
void jrt_test_watch(const char *volatile *running) { (void)running; }
#endif
