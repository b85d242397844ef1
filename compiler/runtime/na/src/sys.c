/* The modules sys and time. */
#include <math.h>

#include "error.h"
#include "list.h"
#include "number.h"
#include "program.h"

static jac_list *arguments;
static int64_t recursion_limit = 1000;

static void release_arguments(void) { release(arguments); }

jac_list *jac_sys_argv(void) {
    if (!arguments) {
        arguments = jac_list_make(&jrt_type_str_list, 1);
        for (jac_str *argument; (argument = jrt_argument((int32_t)arguments->length));) push(arguments, box(argument));
        if (arguments->length == 0) push(arguments, box(empty_str()));
        jrt_on_teardown(release_arguments);
    }
    return retain(arguments);
}

jac_str *jac_sys_platform(void) {
#if defined __wasm__
    return jac_str_from_c("wasm");
#elif defined _WIN32
    return jac_str_from_c("win32");
#elif defined __APPLE__
    return jac_str_from_c("darwin");
#else
    return jac_str_from_c("linux");
#endif
}

int64_t jac_sys_getrecursionlimit(void) { return recursion_limit; }

void jac_sys_setrecursionlimit(int64_t limit) {
    if (limit < 1) {
        RAISE(ValueError, "recursion limit must be greater or equal than 1");
        return;
    }
    if (limit > recursion_limit && jrt_thread_stack_limit)
        jac_stack_limit = jrt_thread_stack_limit = jrt_enlarge_stack();
    recursion_limit = limit;
}

#define CLOCK(name, which)                                             \
    int64_t jac_time_##name##_ns(void) { return jrt_clock_ns(which); } \
    double jac_time_##name(void) { return (double)jrt_clock_ns(which) / 1e9; }

CLOCK(time, WALL_CLOCK)
CLOCK(monotonic, MONOTONIC_CLOCK)
CLOCK(perf_counter, MONOTONIC_CLOCK)
CLOCK(process_time, PROCESS_CLOCK)

void jac_time_sleep(double seconds) {
    if (seconds < 0) RAISE(ValueError, "sleep length must be non-negative");
    int64_t duration = jac_pending ? 0 : float_to_int(ceil(seconds * 1e9));
    if (jac_pending) return;
    int32_t depth = jac_suspend();
    jrt_sleep_ns(duration);
    jac_resume(depth);
}
