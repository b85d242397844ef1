/* What the modules os and os.path can do without an operating system. */
#include "error.h"
#include "list.h"
#include "platform.h"
#include "text.h"

#ifdef _WIN32
#define WINDOWS true
#else
#define WINDOWS false
#endif

#define SEPARATOR (WINDOWS ? "\\" : "/")

jac_str *jac_os_name(void) { return jac_str_from_c(WINDOWS ? "nt" : "posix"); }
jac_str *jac_os_sep(void) { return jac_str_from_c(SEPARATOR); }
jac_str *jac_os_linesep(void) { return jac_str_from_c(WINDOWS ? "\r\n" : "\n"); }

jac_str *jac_os_urandom(int64_t size) {
    if (size < 0) RAISE(ValueError, "negative argument not allowed");
    jac_str *bytes = size < 0 ? NULL : jac_bytes_new(size);
    if (bytes) jrt_entropy(bytes->data, (size_t)size);
    return bytes;
}

static bool is_separator(char byte) { return byte == '/' || byte == *SEPARATOR; }
static const char *after_drive(const jac_str *path) {
    return path->data + (WINDOWS && path->size > 1 && path->data[1] == ':' ? 2 : 0);
}

bool jac_os_path_isabs(jac_str *path) { return is_separator(*after_drive(path)); }

jac_str *jac_os_path_join(jac_str *path, jac_list *paths) {
    writer out = {0};
    write_str(&out, path);
    for (int64_t i = 0; i < paths->length; i++) {
        jac_str *part = strs_of(paths)[i];
        if (jac_os_path_isabs(part)) out.size = 0;
        if (out.size > 0 && !is_separator(out.data[out.size - 1])) jrt_write_c(&out, SEPARATOR);
        write_str(&out, part);
    }
    return finish_str(&out);
}

static const char *name_start(const jac_str *path) {
    const char *at = end_of(path);
    while (at > after_drive(path) && !is_separator(at[-1])) at--;
    return at;
}

/* Only the root keeps its trailing separators. */
static const char *folder_end(const jac_str *path) {
    const char *at = name_start(path);
    while (at > after_drive(path) && is_separator(at[-1])) at--;
    return at > after_drive(path) ? at : name_start(path);
}

jac_str *jac_os_path_basename(jac_str *path) { return jrt_part(path, name_start(path), end_of(path)); }
jac_str *jac_os_path_dirname(jac_str *path) { return jrt_part(path, path->data, folder_end(path)); }

jac_object *jac_os_path_split(jac_str *path) {
    return jrt_parts_tuple(&jrt_type_str_pair, path,
                           (const char *[]){path->data, folder_end(path), name_start(path), end_of(path)});
}

jac_object *jac_os_path_splitext(jac_str *path) {
    const char *name = name_start(path),
               *dot = jrt_search_back(name + strspn(name, "."), end_of(path), (jac_str *)&jrt_ascii_strs['.']);
    if (!dot) dot = end_of(path);
    return jrt_parts_tuple(&jrt_type_str_pair, path, (const char *[]){path->data, dot, dot, end_of(path)});
}

/* Adds a name to a normal path, of which the first fixed bytes are a root or ".." names. */
static void add_name(writer *out, size_t root, size_t *fixed, const char *name, size_t size) {
    bool up = size == 2 && memcmp(name, "..", 2) == 0;
    if (up && out->size > *fixed) {
        do out->size--;
        while (out->size > *fixed && !is_separator(out->data[out->size]));
    } else if (size > (*name == '.') && !(up && root > 0 && is_separator(out->data[root - 1]))) {
        if (out->size > root) jrt_write_c(out, SEPARATOR);
        jrt_write(out, name, size);
        if (up) *fixed = out->size;
    }
}

jac_str *jac_os_path_normpath(jac_str *path) {
    writer out = {0};
    const char *at = after_drive(path);
    jrt_write(&out, path->data, (size_t)(at - path->data));
    if (is_separator(at[0]))
        jrt_write_repeated(&out, (uint32_t)*SEPARATOR, is_separator(at[1]) && !is_separator(at[2]) ? 2 : 1);
    for (size_t root = out.size, fixed = root; at < end_of(path); at++) {
        const char *name = at;
        while (at < end_of(path) && !is_separator(*at)) at++;
        add_name(&out, root, &fixed, name, (size_t)(at - name));
    }
    if (out.size == 0) write_byte(&out, '.');
    return finish_str(&out);
}
