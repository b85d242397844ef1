/* Control that passes between Jac and C: the lock, errors, and a host's callbacks. */
#include "host.h"

#include <stdlib.h>

#include "error.h"
#include "file.h"
#include "text.h"

bool jac_host_shared;

static PER_THREAD jac_host_frame *innermost;
static PER_THREAD jac_exception *kept_error;

void jac_host_call_out(jac_host_frame *frame) {
    *frame = (jac_host_frame){.outer = innermost, .depth = jac_suspend()};
    innermost = frame;
}

void jac_host_come_back(jac_host_frame *frame) {
    innermost = frame->outer;
    jac_resume((int32_t)frame->depth);
    jac_pending = frame->deferred;
}

/* Prints the pending exception, which stays pending. */
static void print_pending(const char *when) {
    jac_exception *error = jac_take(NULL);
    jac_str *text = jrt_describe_exception(error, true);
    stream *errors = jrt_standard_stream(STANDARD_ERROR);
    jac_flush_out();
    jrt_stream_write(errors, text->data, (size_t)text->size);
    jrt_stream_write(errors, when, strlen(when));
    release(text);
    jac_pending = error;
}

static void defer_pending(void) {
    if (!jac_pending) return;
    if (innermost && !innermost->deferred) {
        innermost->deferred = jac_take(NULL);
        return;
    }
    if (!innermost) print_pending(" (in a callback, with no Jac caller to raise it in)\n");
    release(jac_take(NULL));
}

void jac_host_leave_callback(void) {
    defer_pending();
    jac_leave();
}

/* A host's drop function may do anything, so it waits until the lock is free. */
typedef struct farewell {
    struct farewell *next;
    void (*drop)(void *context);
    void *context;
} farewell;

static farewell *farewells;

static farewell *take_farewells(void) {
    farewell *due = farewells;
    farewells = NULL;
    return due;
}

static void bid(farewell *due) {
    for (farewell *next; due; due = next) {
        next = due->next;
        if (due->drop) due->drop(due->context);
        free(due);
    }
}

static void forget_error(void) {
    release(kept_error);
    kept_error = NULL;
}

void jac_host_leave_export(bool keep) {
    if (keep) forget_error();
    if (keep && jac_pending) kept_error = retain(jac_pending);
    farewell *due = jac_pending ? NULL : take_farewells(); /* a drop that called in would clear the error */
    jac_leave();
    bid(due);
}

void jac_host_leave_load(bool keep) {
    if (jac_pending) print_pending(" (while loading a Jac library)\n");
    jrt_on_teardown(forget_error);
    jac_host_leave_export(keep);
}

static void unlock(void) {
    int32_t depth = jac_suspend();
    jac_resume(depth - 1);
}

void jac_host_release(void *handle) {
    if (!handle) return;
    jac_resume(1);
    jac_release(handle);
    farewell *due = take_farewells();
    unlock();
    bid(due);
}

jac_exception *jac_host_take_error(void) {
    jac_exception *error = kept_error;
    kept_error = NULL;
    return error;
}

void jac_host_fail(const char *type, const char *message) {
#define LIST_EXCEPTION(class, base) &jac_type_##class,
    static const jac_type *const classes[] = {JAC_EXCEPTIONS(LIST_EXCEPTION)};
    const jac_type *class = &jac_type_RuntimeError;
    for (size_t i = 0; type && i < COUNT(classes); i++) {
        if (strcmp(classes[i]->name, type) == 0) class = classes[i];
    }
    jac_resume(1);
    jac_str *text = jac_host_text(message ? message : "");
    jrt_raise_with(class, box(text));
    release(text);
    defer_pending();
    unlock();
}

char *jac_host_make_buffer(int64_t size) {
    jac_resume(1);
    jac_str *buffer = new_text(&jac_type_bytes, size, size, 0);
    unlock();
    return buffer->data;
}

char *jac_host_make_text(const char *data, int64_t size) {
    int64_t escaped = size;
    for (int64_t i = 0; i < size; i++) escaped += data[i] == '\0';
    char *text = jac_host_make_buffer(escaped), *out = text;
    for (int64_t i = 0; i < size; i++) {
        if (data[i] == '\0') *out++ = '\xc0';
        *out++ = data[i] ? data[i] : '\x80';
    }
    return text;
}

int64_t jac_host_text_size(const char *text) { return ((const jac_str *)(text - STR_HEADER))->size; }

/* It starts as a jac_file does, which is how it comes to be finalized. */
typedef struct token {
    jac_object head;
    void (*finalize)(struct token *self);
    farewell *farewell;
} token;

_Static_assert(offsetof(token, finalize) == offsetof(jac_file, finalize), "a token is finalized as a file is");

static void finalize_token(token *self) {
    self->farewell->next = farewells;
    farewells = self->farewell;
}

jac_object *jac_host_token(void *context, void *drop) {
    static const jac_type type = {.kind = JAC_OBJECT, .storage = JAC_STORE_POINTER, .family = JAC_FILE, .size = sizeof(token), .name = "callback"};
    token *made = (token *)new_object(&type);
    made->finalize = finalize_token;
    made->farewell = malloc(sizeof *made->farewell);
    if (!made->farewell) jrt_out_of_memory();
    *made->farewell = (farewell){.drop = (void (*)(void *))drop, .context = context};
    return &made->head;
}

#if HOSTED
void (*jrt_script)(void *context, uint64_t *slots);
#define call_script jrt_script
#else
__attribute__((import_module("env"), import_name("jac_callback"))) void call_script(void *context, uint64_t *slots);
#endif

void jac_host_call_script(void *context, uint64_t *slots) { call_script(context, slots); }

static void drop_script(void *context) { call_script(context, NULL); }

jac_object *jac_host_script_token(void *context) { return jac_host_token(context, (void *)drop_script); }
