/* What the runtime needs from its host. wasm.c supplies it, and so does hosted.c with posix.c or windows.c. */
#ifndef JAC_PLATFORM_H
#define JAC_PLATFORM_H

#include "jac.h"

#ifdef __wasm__
#define HOSTED 0
#define PER_THREAD
#else
#define HOSTED 1
#define PER_THREAD _Thread_local
#endif

enum standard_stream { STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR };
enum clock { WALL_CLOCK, MONOTONIC_CLOCK, PROCESS_CLOCK };

/* A stream of bytes. The calls that can fail return false or a negative number, and set errno. */
typedef struct stream stream;
stream *jrt_standard_stream(enum standard_stream which);
stream *jrt_stream_open(const char *path, const char *mode); /* one of r, w, a and x, then perhaps + */
int jrt_stream_get(stream *from);                            /* a byte, or -1 at the end */
int jrt_stream_peek(stream *from);
int64_t jrt_stream_read(stream *from, char *data, size_t size); /* less than size only at the end */
bool jrt_stream_write(stream *to, const char *data, size_t size);
bool jrt_stream_flush(stream *to);
int64_t jrt_stream_seek(stream *in, int64_t offset, int whence); /* the new position */
bool jrt_stream_close(stream *closing);

/* Prepares a process that a Jac program owns, and returns the main thread's stack limit or 0. */
uintptr_t jrt_start_process(void);
/* Makes the main thread's stack as large as it can be, and returns the new limit. */
uintptr_t jrt_enlarge_stack(void);
jac_str *jrt_argument(int32_t index); /* null past the last */
const char *jrt_environment(const char *name);
void jrt_at_process_exit(void (*run)(void));
_Noreturn void jrt_fatal(const char *message);

int64_t jrt_clock_ns(enum clock which);
void jrt_sleep_ns(int64_t duration);
void jrt_entropy(void *data, size_t size);

void jrt_lock(void);
void jrt_unlock(void);

#endif
