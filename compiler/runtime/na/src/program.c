/* main, standard output, and calls from C. */
#include "program.h"

#include "error.h"
#include "file.h"
#include "text.h"

bool jrt_output_pending;
PER_THREAD uintptr_t jrt_thread_stack_limit;
int32_t jrt_argument_count;
char **jrt_argument_values;

static PER_THREAD int32_t lock_depth;
static PER_THREAD char last_error[1024];

void (*jrt_host_write)(jac_str *text);

void jac_write_out(jac_str *text) {
    if (jrt_host_write) {
        jrt_host_write(text);
        return;
    }
    jrt_stream_write(jrt_standard_stream(STANDARD_OUTPUT), text->data, (size_t)text->size);
    jrt_output_pending = true;
}

void jac_flush_out(void) {
    if (jrt_output_pending) jrt_stream_flush(jrt_standard_stream(STANDARD_OUTPUT));
    jrt_output_pending = false;
}

void jac_exit(JAC_VALUE(code)) {
    if (is_none(BOXED(code))) jrt_raise_bare(&jac_type_SystemExit);
    else jrt_raise_with(&jac_type_SystemExit, BOXED(code));
}

void jac_sys_exit(JAC_VALUE(code)) { jac_exit(code_type, code_bits); }

void jrt_start_program(int32_t argc, char **argv, void *init) {
    jrt_argument_count = argc;
    jrt_argument_values = argv;
    jrt_thread_stack_limit = jrt_start_process();
    jac_enter();
    ((void (*)(void))init)();
}

static void complain(jac_str *owned) {
    jac_flush_out();
    stream *errors = jrt_standard_stream(STANDARD_ERROR);
    if (owned) jrt_stream_write(errors, owned->data, (size_t)owned->size);
    jrt_stream_write(errors, "\n", 1);
    release(owned);
}

static int32_t exit_status(jac_exception *error) {
    if (!jac_is_subclass(error->head.type, &jac_type_SystemExit)) {
        complain(jrt_describe_exception(error, true));
        return 1;
    }
    jac_value code;
    jac_SystemExit_code(error, &code);
    if (is_none(code) || is_integer(underlying(code))) return (int32_t)underlying(code).bits;
    complain(jrt_text(code));
    release_value(code);
    return 1;
}

int32_t jrt_end_program(void) {
    jac_exception *error = jac_take(NULL);
    int32_t status = error ? exit_status(error) : 0;
    release(error);
    jac_leave();
    return status;
}

int32_t jac_main(int32_t argc, char **argv, void *init) {
    jrt_start_program(argc, argv, init);
    return jrt_end_program();
}

void jac_resume(int32_t depth) {
    if (depth > 0 && lock_depth == 0) {
        jrt_lock();
        jac_stack_limit = jrt_thread_stack_limit;
    }
    lock_depth += depth;
}

int32_t jac_suspend(void) {
    int32_t depth = lock_depth;
    lock_depth = 0;
    if (depth > 0) jrt_unlock();
    return depth;
}

static void unlock_once(void) {
    if (--lock_depth == 0) jrt_unlock();
}

void jac_enter(void) {
    jac_resume(1);
    last_error[0] = '\0';
}

static void remember_error(jac_exception *owned) {
    jac_str *text = jrt_describe_exception(owned, false);
    size_t size = (size_t)text->size < sizeof last_error ? (size_t)text->size : sizeof last_error - 1;
    while (is_continuation(text->data[size])) size--;
    memcpy(last_error, text->data, size);
    last_error[size] = '\0';
    release(text);
    release(owned);
}

/* Flushing keeps the output in order with that of a host which has buffers of its own. */
bool jac_leave(void) {
    bool failed = jac_pending != NULL;
    if (failed) remember_error(jac_take(NULL));
    else last_error[0] = '\0';
    if (lock_depth == 1) jac_flush_out();
    unlock_once();
    return failed;
}

#define EXPORTED __attribute__((visibility("default")))

/* An object is aligned to a grain, and a str's data never is. */
static jac_object *object_of(void *handle) {
    return (jac_object *)((char *)handle - ((uintptr_t)handle % GRAIN ? STR_HEADER : 0));
}

EXPORTED void jac_retain(void *handle) {
    if (!handle) return;
    jac_resume(1);
    retain(object_of(handle));
    unlock_once();
}

EXPORTED void jac_release(void *handle) {
    if (!handle) return;
    jac_resume(1);
    release(object_of(handle));
    unlock_once();
}

EXPORTED const char *jac_last_error(void) { return last_error[0] ? last_error : NULL; }
