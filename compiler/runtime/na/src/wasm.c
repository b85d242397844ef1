/* The platform on wasm32: one thread, the three standard streams, and five imports. */
#include "platform.h"

#if !HOSTED
#include <errno.h>

#include "text.h"

#define IMPORT(name) __attribute__((import_module("env"), import_name(#name)))

IMPORT(jac_write) void host_write(int32_t descriptor, const char *data, size_t size);
/* Reads standard input, and gives 0 at its end. */
IMPORT(jac_read) size_t host_read(char *data, size_t capacity);
/* Milliseconds, of the wall clock for 0 and of a monotonic one for 1. */
IMPORT(jac_clock) double host_clock(int32_t which);
IMPORT(jac_entropy) void host_entropy(void *data, size_t size);
/* Copies what fits of an argument and gives its whole size, or -1 past the last. */
IMPORT(jac_argument) int32_t host_argument(int32_t index, char *data, size_t capacity);

struct stream {
    size_t start, end;
    char buffer[4096];
};

static stream streams[3];

stream *jrt_standard_stream(enum standard_stream which) { return &streams[which]; }

stream *jrt_stream_open(const char *path, const char *mode) {
    (void)path;
    (void)mode;
    errno = ENOENT;
    return NULL;
}

int jrt_stream_peek(stream *from) {
    if (from->start == from->end) {
        from->start = 0;
        from->end = host_read(from->buffer, sizeof from->buffer);
    }
    return from->start < from->end ? (uint8_t)from->buffer[from->start] : -1;
}

int jrt_stream_get(stream *from) {
    int byte = jrt_stream_peek(from);
    from->start += byte >= 0;
    return byte;
}

int64_t jrt_stream_read(stream *from, char *data, size_t size) {
    size_t got = 0;
    for (int byte; got < size && (byte = jrt_stream_get(from)) >= 0;) data[got++] = (char)byte;
    return (int64_t)got;
}

bool jrt_stream_flush(stream *to) {
    if (to->end > 0) host_write((int32_t)(to - streams), to->buffer, to->end);
    to->end = 0;
    return true;
}

/* A finished line goes out at once: it keeps its order with what the host prints, and survives a trap. */
bool jrt_stream_write(stream *to, const char *data, size_t size) {
    if (size > sizeof to->buffer - to->end) jrt_stream_flush(to);
    if (size > sizeof to->buffer) {
        host_write((int32_t)(to - streams), data, size);
        return true;
    }
    memcpy(to->buffer + to->end, data, size);
    to->end += size;
    return (to == &streams[STANDARD_OUTPUT] && (size == 0 || data[size - 1] != '\n')) || jrt_stream_flush(to);
}

int64_t jrt_stream_seek(stream *in, int64_t offset, int whence) {
    (void)in;
    (void)offset;
    (void)whence;
    errno = ESPIPE;
    return -1;
}

bool jrt_stream_close(stream *closing) { return closing == &streams[STANDARD_INPUT] || jrt_stream_flush(closing); }

uintptr_t jrt_start_process(void) { return 0; }
uintptr_t jrt_enlarge_stack(void) { return 0; }

jac_str *jrt_argument(int32_t index) {
    int32_t size = host_argument(index, NULL, 0);
    if (size < 0) return NULL;
    writer out = {0};
    host_argument(index, jrt_extend(&out, (size_t)size), (size_t)size);
    jac_str *argument = jac_str_from_utf8(out.data, size);
    jrt_discard(&out);
    return argument;
}

const char *jrt_environment(const char *name) {
    (void)name;
    return NULL;
}

void jrt_at_process_exit(void (*run)(void)) { (void)run; }

_Noreturn void jrt_fatal(const char *message) {
    jrt_stream_flush(&streams[STANDARD_OUTPUT]);
    host_write(STANDARD_ERROR, message, strlen(message));
    __builtin_trap();
}

int64_t jrt_clock_ns(enum clock which) { return (int64_t)(host_clock(which != WALL_CLOCK) * 1e6); }

/* A module has no way to block, so it watches the clock. */
void jrt_sleep_ns(int64_t duration) {
    for (int64_t start = jrt_clock_ns(MONOTONIC_CLOCK); jrt_clock_ns(MONOTONIC_CLOCK) - start < duration;) {}
}

void jrt_entropy(void *data, size_t size) { host_entropy(data, size); }
void jrt_lock(void) {}
void jrt_unlock(void) {}
#endif
