/* The platform on Linux and macOS. */
#include "system.h"

#if HOSTED && !defined _WIN32
#include <errno.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum {
    BILLION = 1000000000,
    LARGEST_STACK = 112 << 20, /* Linux leaves at least 128 MB free below the main stack */
    STACK_RESERVE = 256 << 10, /* for the runtime's own recursion, and what precedes main */
};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static uintptr_t stack_top, stack_size;

void jrt_lock(void) { pthread_mutex_lock(&lock); }
void jrt_unlock(void) { pthread_mutex_unlock(&lock); }

static uintptr_t stack_limit(void) {
    struct rlimit limit;
    if (!stack_top || getrlimit(RLIMIT_STACK, &limit) != 0) return 0;
    stack_size = limit.rlim_cur < (rlim_t)1 << 30 ? (uintptr_t)limit.rlim_cur : (uintptr_t)1 << 30;
    return stack_size > 2 * STACK_RESERVE ? stack_top - stack_size + STACK_RESERVE : 0;
}

uintptr_t jrt_enlarge_stack(void) {
#ifdef __linux__
    struct rlimit limit;
    if (stack_top && getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur < LARGEST_STACK) {
        /* An emulator or a debugger may pretend, which leaves the fault handler to report an overflow. */
        limit.rlim_cur = limit.rlim_max < LARGEST_STACK ? limit.rlim_max : LARGEST_STACK;
        setrlimit(RLIMIT_STACK, &limit);
    }
#endif
    return stack_limit();
}

/* Any other fault happens again on return, with the default action restored. */
static void on_fault(int number, siginfo_t *info, void *context) {
    (void)number;
    (void)context;
    if (stack_top - (uintptr_t)info->si_addr < stack_size + (1 << 20))
        jrt_fatal("RecursionError: maximum recursion depth exceeded\n");
}

uintptr_t jrt_start_process(void) {
    static char signal_stack[1 << 16], output[1 << 16];
    if (!isatty(STDOUT_FILENO)) setvbuf(stdout, output, _IOFBF, sizeof output);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = (int)(SA_SIGINFO | SA_ONSTACK | SA_RESETHAND)};
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    sigaction(SIGSEGV, &action, NULL);
    sigaction(SIGBUS, &action, NULL);
    stack_top = (uintptr_t)__builtin_frame_address(0);
    return stack_limit();
}

int64_t jrt_clock_ns(enum clock which) {
    struct timespec now;
    clock_gettime(which == WALL_CLOCK        ? CLOCK_REALTIME
                  : which == MONOTONIC_CLOCK ? CLOCK_MONOTONIC
                                             : CLOCK_PROCESS_CPUTIME_ID,
                  &now);
    return (int64_t)now.tv_sec * BILLION + now.tv_nsec;
}

void jrt_sleep_ns(int64_t duration) {
    struct timespec left = {duration / BILLION, duration % BILLION};
    while (nanosleep(&left, &left) != 0 && errno == EINTR) {}
}

void jrt_entropy(void *data, size_t size) {
    enum { MOST_AT_ONCE = 256 };
    for (size_t done = 0; done < size; done += MOST_AT_ONCE) {
        size_t part = size - done < MOST_AT_ONCE ? size - done : MOST_AT_ONCE;
        if (getentropy((char *)data + done, part) != 0) jrt_fatal("OSError: the system gives no random bytes\n");
    }
}
#endif
