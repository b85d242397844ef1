/* Files, the standard streams and input(). */
#include "file.h"

#include <errno.h>

#include "error.h"
#include "list.h"
#include "text.h"

enum { FROM_CURRENT = 1, READ_BLOCK = 1 << 16 };

DEFINE_ENTRY(jac_file, iter, 0, box(jac_File_iter(self)))

static const jac_field file_fields[] = {
    {.name = "name", .type = &jac_type_str, .offset = offsetof(jac_file, name)},
    {.name = "mode", .type = &jac_type_str, .offset = offsetof(jac_file, mode)},
};

static const jac_method file_methods[] = {SPECIAL(iter)};

#define FILE_TYPE(spelling)             \
    {.kind = JAC_OBJECT,                \
     .storage = JAC_STORE_POINTER,      \
     .family = JAC_FILE,                \
     .size = sizeof(jac_file),          \
     .name = spelling,                  \
     .fields = file_fields,             \
     .field_count = COUNT(file_fields), \
     .methods = file_methods,           \
     .method_count = COUNT(file_methods)}

const jac_type jac_type_File = FILE_TYPE("File");
const jac_type jac_type_BinaryFile = FILE_TYPE("BinaryFile");

static const struct {
    int code;
    const jac_type *type;
} os_errors[] = {
    {ENOENT, &jac_type_FileNotFoundError},   {EEXIST, &jac_type_FileExistsError}, {EISDIR, &jac_type_IsADirectoryError},
    {ENOTDIR, &jac_type_NotADirectoryError}, {EACCES, &jac_type_PermissionError}, {EPERM, &jac_type_PermissionError},
    {EPIPE, &jac_type_BrokenPipeError},      {EINTR, &jac_type_InterruptedError}, {EAGAIN, &jac_type_BlockingIOError},
    {ETIMEDOUT, &jac_type_TimeoutError},
};

void jrt_raise_errno(int code, jac_str *filename) {
    const jac_type *type = &jac_type_OSError;
    for (size_t i = 0; i < COUNT(os_errors); i++) {
        if (os_errors[i].code == code) type = os_errors[i].type;
    }
    jrt_raise_with(type, box_int(code));
    push(jac_pending->args, box(jac_str_from_c(strerror(code))));
    if (!filename) return;
    jac_pending->filenames = jac_list_make(&jrt_type_str_list, 1);
    push(jac_pending->filenames, box(retain(filename)));
}

static void check(bool succeeded) {
    if (!succeeded) jrt_raise_errno(errno, NULL);
}

static bool is_standard(const jac_file *file) {
    for (enum standard_stream which = STANDARD_INPUT; which <= STANDARD_ERROR; which++) {
        if (file->stream == jrt_standard_stream(which)) return true;
    }
    return false;
}

/* The standard streams stay open for print and for C. */
static bool close_stream(jac_file *file) {
    bool closed = !file->stream || (is_standard(file) ? !file->writable || jrt_stream_flush(file->stream)
                                                      : jrt_stream_close(file->stream));
    file->stream = NULL;
    return closed;
}

static void finalize(jac_file *self) { close_stream(self); }

static jac_file *new_file(const jac_type *type, stream *opened, jac_str *name, jac_str *mode) {
    jac_file *file = (jac_file *)new_object(type);
    file->name = retain(name);
    file->mode = retain(mode);
    file->stream = opened;
    file->finalize = finalize;
    file->readable = strpbrk(mode->data, "r+") != NULL;
    file->writable = strpbrk(mode->data, "wax+") != NULL;
    return file;
}

static jac_file *standard_files[STANDARD_ERROR + 1];

static void release_standard_files(void) {
    for (size_t i = 0; i < COUNT(standard_files); i++) overwrite(&jac_type_File, &standard_files[i], NONE);
}

static jac_file *standard_file(enum standard_stream which, const char *name, char mode) {
    if (!standard_files[which]) {
        jac_str *text = jac_str_from_c(name);
        standard_files[which] =
            new_file(&jac_type_File, jrt_standard_stream(which), text, (jac_str *)&jrt_ascii_strs[(int)mode]);
        release(text);
        jrt_on_teardown(release_standard_files);
    }
    return retain(standard_files[which]);
}

jac_file *jac_sys_stdin(void) { return standard_file(STANDARD_INPUT, "<stdin>", 'r'); }
jac_file *jac_sys_stdout(void) { return standard_file(STANDARD_OUTPUT, "<stdout>", 'w'); }
jac_file *jac_sys_stderr(void) { return standard_file(STANDARD_ERROR, "<stderr>", 'w'); }

static bool is_open(const jac_file *file) {
    if (!file->stream) RAISE(ValueError, "I/O operation on closed file.");
    return file->stream != NULL;
}

/* A stream must be positioned between reading and writing. */
static bool begin(jac_file *file, bool writing) {
    if (!is_open(file)) return false;
    if (!(writing ? file->writable : file->readable)) {
        jrt_raise(&jrt_type_UnsupportedOperation, writing ? "not writable" : "not readable");
        return false;
    }
    if (writing != file->was_writing && file->readable && file->writable)
        jrt_stream_seek(file->stream, 0, FROM_CURRENT);
    file->was_writing = writing;
    return true;
}

static bool is_binary(const jac_file *file) { return file->head.type == &jac_type_BinaryFile; }

static jac_str *finish_reading(const jac_file *file, writer *raw) {
    if (is_binary(file) || jac_pending) return jrt_finish(raw, &jac_type_bytes);
    jac_str *text = jrt_decode_utf8(raw->data, (int64_t)raw->size, "strict");
    jrt_discard(raw);
    return text;
}

static int next_byte(jac_file *file) {
    int byte = jrt_stream_get(file->stream);
    if (byte != '\r' || !file->translates_newlines) return byte;
    if (jrt_stream_peek(file->stream) == '\n') jrt_stream_get(file->stream);
    return '\n';
}

static void translate_newlines(writer *raw) {
    size_t kept = 0;
    for (size_t i = 0; i < raw->size; i++) {
        char byte = raw->data[i];
        if (byte == '\r' && i + 1 < raw->size && raw->data[i + 1] == '\n') continue;
        raw->data[kept++] = byte == '\r' ? '\n' : byte;
    }
    raw->size = kept;
}

static void read_bytes(jac_file *file, writer *raw, uint64_t most) {
    for (bool more = true; more && raw->size < most;) {
        size_t wanted = most - raw->size < READ_BLOCK ? (size_t)(most - raw->size) : READ_BLOCK;
        int64_t got = jrt_stream_read(file->stream, jrt_extend(raw, wanted), wanted);
        check(got >= 0);
        raw->size -= wanted - (size_t)(got > 0 ? got : 0);
        more = got == (int64_t)wanted;
    }
    if (file->translates_newlines) translate_newlines(raw);
}

static void read_characters(jac_file *file, writer *raw, int64_t count) {
    for (int byte, rest = 0; (count > 0 || rest > 0) && (byte = next_byte(file)) >= 0; rest--) {
        write_byte(raw, (char)byte);
        if (rest > 0) continue;
        rest = encoded_size((char)byte);
        count--;
    }
}

jac_str *jac_File_read(jac_file *self, int64_t size) {
    if (!begin(self, false)) return NULL;
    writer raw = {0};
    if (size < 0 || is_binary(self)) read_bytes(self, &raw, (uint64_t)size);
    else read_characters(self, &raw, size);
    return finish_reading(self, &raw);
}

jac_str *jac_File_readline(jac_file *self) {
    if (!begin(self, false)) return NULL;
    writer raw = {0};
    for (int byte; (byte = next_byte(self)) >= 0;) {
        write_byte(&raw, (char)byte);
        if (byte == '\n' || (byte == '\r' && self->splits_at_return && jrt_stream_peek(self->stream) != '\n')) break;
    }
    return finish_reading(self, &raw);
}

static bool step_lines(jac_iterator *self, jac_value *out) {
    jac_str *line = jac_File_readline(pointer_of(self->source));
    bool any = line && line->size > 0;
    if (any) *out = box(line);
    else release(line);
    return any;
}

jac_iterator *jac_File_iter(jac_file *self) { return is_open(self) ? jrt_iterator(box(self), step_lines) : NULL; }
jac_list *jac_File_readlines(jac_file *self) {
    return jrt_list_from(box(self), is_binary(self) ? &jrt_type_bytes_list : &jrt_type_str_list);
}

int64_t jac_File_write(jac_file *self, jac_str *text) {
    if (!begin(self, true)) return 0;
    jrt_output_pending |= self == standard_files[STANDARD_OUTPUT];
    check(jrt_stream_write(self->stream, text->data, (size_t)text->size));
    return text->length;
}

void jac_File_writelines(jac_file *self, jac_list *lines) {
    for (int64_t i = 0; i < lines->length && !jac_pending; i++) jac_File_write(self, strs_of(lines)[i]);
}

int64_t jac_File_seek(jac_file *self, int64_t offset, int64_t whence) {
    if (!is_open(self)) return 0;
    if (whence < 0 || whence > 2) RAISE(ValueError, "invalid whence (%d, should be 0, 1 or 2)", whence);
    int64_t position = jac_pending ? 0 : jrt_stream_seek(self->stream, offset, (int)whence);
    check(position >= 0);
    return position;
}

int64_t jac_File_tell(jac_file *self) { return jac_File_seek(self, 0, FROM_CURRENT); }

void jac_File_flush(jac_file *self) {
    if (is_open(self) && self->was_writing) check(jrt_stream_flush(self->stream));
    if (self == standard_files[STANDARD_OUTPUT] && !jac_pending) jac_flush_out();
}

void jac_File_close(jac_file *self) { check(close_stream(self)); }
jac_str *jac_File_name(jac_file *self) { return retain(self->name); }
jac_str *jac_File_mode(jac_file *self) { return retain(self->mode); }
bool jac_File_closed(jac_file *self) { return !self->stream; }
jac_file *jac_File_enter(jac_file *self) { return is_open(self) ? retain(self) : NULL; }

#define EXIT_PARAMETERS JAC_VALUE(kind), JAC_VALUE(error), JAC_VALUE(traceback)

void jac_File_exit(jac_file *self, EXIT_PARAMETERS) {
    (void)BOXED(kind), (void)BOXED(error), (void)BOXED(traceback);
    jac_File_close(self);
}

jac_str *jac_input(jac_str *prompt) {
    jac_write_out(prompt);
    jac_flush_out();
    jac_file *input = jac_sys_stdin();
    jac_str *line = jac_File_readline(input);
    release(input);
    if (line && line->size == 0) RAISE(EOFError, "EOF when reading a line");
    jac_str *answer = jac_pending ? NULL : jac_str_removesuffix(line, (jac_str *)&jrt_ascii_strs['\n']);
    release(line);
    return answer;
}

#if HOSTED
bool jrt_is_path(const jac_str *path) {
    if (strlen(path->data) != (size_t)path->size) RAISE(ValueError, "embedded null byte");
    return !jac_pending;
}

static bool is_mode(jac_str *mode) {
    int actions = 0;
    for (const char *at = mode->data; at < end_of(mode); at++) {
        if (!*at || !strchr("rwax+bt", *at) || strchr(at + 1, *at)) RAISE(ValueError, "invalid mode: %R", box(mode));
        actions += strchr("rwax", *at) != NULL;
    }
    if (!jac_pending && actions != 1) RAISE(ValueError, "must have exactly one of create/read/write/append mode");
    return !jac_pending;
}

static jac_file *open_file(const jac_type *type, jac_str *path, jac_str *mode) {
    if (!jrt_is_path(path) || !is_mode(mode)) return NULL;
    if ((strchr(mode->data, 'b') != NULL) != (type == &jac_type_BinaryFile)) {
        RAISE(ValueError, "native code needs a binary mode as a literal, with no encoding: %R", box(mode));
        return NULL;
    }
    stream *opened =
        jrt_stream_open(path->data, (char[]){*strpbrk(mode->data, "rwax"), strchr(mode->data, '+') ? '+' : '\0', '\0'});
    if (!opened) jrt_raise_errno(errno, path);
    return opened ? new_file(type, opened, path, mode) : NULL;
}

jac_file *jac_open(jac_str *file, jac_str *mode, jac_str *encoding, jac_str *newline) {
    if (encoding && !jrt_names_utf8(encoding))
        RAISE(LookupError, "native code reads and writes text files only in UTF-8, not %S", encoding);
    if (newline && newline->size > 0 && !equals_c(newline, "\n"))
        RAISE(ValueError, "native code does not support newline=%R", box(newline));
    jac_file *opened = jac_pending ? NULL : open_file(&jac_type_File, file, mode);
    if (!opened) return NULL;
    opened->translates_newlines = !newline;
    opened->splits_at_return = newline && newline->size == 0;
    return opened;
}

jac_file *jac_open_binary(jac_str *file, jac_str *mode) { return open_file(&jac_type_BinaryFile, file, mode); }

#define SHARE(result, name) \
    result jac_BinaryFile_##name(jac_file *self) { return jac_File_##name(self); }

SHARE(jac_str *, name)
SHARE(jac_str *, mode)
SHARE(bool, closed)
SHARE(jac_file *, enter)
SHARE(jac_iterator *, iter)
SHARE(jac_str *, readline)
SHARE(jac_list *, readlines)
SHARE(int64_t, tell)

jac_str *jac_BinaryFile_read(jac_file *self, int64_t size) { return jac_File_read(self, size); }
int64_t jac_BinaryFile_write(jac_file *self, jac_str *data) { return jac_File_write(self, data); }
void jac_BinaryFile_writelines(jac_file *self, jac_list *lines) { jac_File_writelines(self, lines); }
int64_t jac_BinaryFile_seek(jac_file *self, int64_t offset, int64_t whence) {
    return jac_File_seek(self, offset, whence);
}
void jac_BinaryFile_flush(jac_file *self) { jac_File_flush(self); }
void jac_BinaryFile_close(jac_file *self) { jac_File_close(self); }

void jac_BinaryFile_exit(jac_file *self, EXIT_PARAMETERS) {
    jac_File_exit(self, SPLIT(BOXED(kind)), SPLIT(BOXED(error)), SPLIT(BOXED(traceback)));
}
#endif
