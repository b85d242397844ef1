/* The platform wherever there is a C library. Streams are its own, so that a program's output stays
 * in order with that of the C code it calls. */
#include "system.h"

#if HOSTED
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "program.h"
#include "text.h"

#ifdef _WIN32
#define OPEN_FLAGS (O_BINARY | O_NOINHERIT)
#define getc_unlocked _getc_nolock
#define fseeko _fseeki64
#define ftello _ftelli64
#else
#define OPEN_FLAGS O_CLOEXEC
#endif

static FILE *file_of(stream *opened) { return (FILE *)opened; }

stream *jrt_standard_stream(enum standard_stream which) {
    return (stream *)(which == STANDARD_OUTPUT ? stdout : which == STANDARD_INPUT ? stdin : stderr);
}

stream *jrt_stream_open(const char *path, const char *mode) {
    bool updating = mode[1] == '+';
    int access = updating ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
    int creation = *mode == 'r' ? 0 : O_CREAT | (*mode == 'w' ? O_TRUNC : *mode == 'a' ? O_APPEND : O_EXCL);
    int descriptor = open(path, access | creation | OPEN_FLAGS, 0666);
    if (descriptor < 0) return NULL;
    struct stat status;
    bool is_folder = fstat(descriptor, &status) == 0 && S_ISDIR(status.st_mode);
    if (*mode == 'a') lseek(descriptor, 0, SEEK_END);
    FILE *file = is_folder ? NULL : fdopen(descriptor, (char[]){*mode == 'x' ? 'w' : *mode, 'b', mode[1], '\0'});
    if (file) return (stream *)file;
    int problem = is_folder ? EISDIR : errno;
    close(descriptor);
    errno = problem;
    return NULL;
}

/* A file may grow after its end was seen. */
int jrt_stream_get(stream *from) {
    int byte = getc_unlocked(file_of(from));
    if (byte == EOF) clearerr(file_of(from));
    return byte;
}

int jrt_stream_peek(stream *from) { return ungetc(jrt_stream_get(from), file_of(from)); }

int64_t jrt_stream_read(stream *from, char *data, size_t size) {
    size_t got = fread(data, 1, size, file_of(from));
    bool failed = ferror(file_of(from));
    clearerr(file_of(from));
    return failed ? -1 : (int64_t)got;
}

bool jrt_stream_write(stream *to, const char *data, size_t size) { return fwrite(data, 1, size, file_of(to)) == size; }
bool jrt_stream_flush(stream *to) { return fflush(file_of(to)) == 0; }
bool jrt_stream_close(stream *closing) { return fclose(file_of(closing)) == 0; }
int64_t jrt_stream_seek(stream *in, int64_t offset, int whence) {
    return fseeko(file_of(in), offset, whence) ? -1 : ftello(file_of(in));
}

jac_str *jrt_argument(int32_t index) {
    return index < jrt_argument_count ? jac_str_from_c(jrt_argument_values[index]) : NULL;
}
const char *jrt_environment(const char *name) { return getenv(name); }
void jrt_at_process_exit(void (*run)(void)) { atexit(run); }

_Noreturn void jrt_fatal(const char *message) {
    fflush(NULL);
    fputs(message, stderr);
    _Exit(1);
}
#endif
