/* The modules os and os.path, where they need an operating system. */
#include "system.h"

#if HOSTED
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "error.h"
#include "file.h"
#include "list.h"
#include "table.h"

#if defined _WIN32
#define make_folder(path, mode) ((void)(mode), mkdir(path))
#define set_variable(name, value) _putenv_s(name, value)
#define unset_variable(name) _putenv_s(name, "")
#else
#define make_folder(path, mode) mkdir(path, (mode_t)(mode))
#define set_variable(name, value) setenv(name, value, 1)
#define unset_variable(name) unsetenv(name)
#endif

#if defined __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#elif !defined _WIN32
extern char **environ;
#endif

/* os.environ, once a program has asked for it. From then on it is the truth. */
static jac_table *variables;

static void release_variables(void) { release(variables); }

static jac_table *read_environment(void) {
    jac_table *table = jac_table_make(&jrt_type_str_dict);
    for (char **entry = environ; entry && *entry; entry++) {
        const char *equals = strchr(*entry, '=');
        if (!equals) continue;
        jac_value name = box(jac_str_from_utf8(*entry, equals - *entry)), value = box(jac_str_from_c(equals + 1));
        jac_dict_store(table, SPLIT(name), SPLIT(value));
        release_value(name);
        release_value(value);
    }
    return table;
}

jac_table *jac_os_environ(void) {
    if (!variables) {
        variables = read_environment();
        jrt_on_teardown(release_variables);
    }
    return retain(variables);
}

jac_str *jac_os_getenv(jac_str *key) {
    if (variables) {
        jac_str **slot = jac_dict_find(variables, &jac_type_str, (uintptr_t)key);
        return slot ? retain(*slot) : NULL;
    }
    const char *value = getenv(key->data);
    return value ? jac_str_from_c(value) : NULL;
}

jac_str *jac_os_getenv_or(jac_str *key, jac_str *fallback) {
    jac_str *value = jac_os_getenv(key);
    return value ? value : retain(fallback);
}

static const char *c_text(jac_value text) { return ((jac_str *)pointer_of(text))->data; }

static void export_variables(void) {
    jac_table *before = read_environment();
    FOR_ENTRIES (entry, before) {
        jac_value name = key_of(before, entry);
        if (!jac_dict_contains(variables, SPLIT(name))) unset_variable(c_text(name));
    }
    release(before);
    FOR_ENTRIES (entry, variables) set_variable(c_text(key_of(variables, entry)), c_text(value_of(variables, entry)));
}

int64_t jac_os_system(jac_str *command) {
    if (!jrt_is_path(command)) return 0;
    if (variables) export_variables();
    jac_flush_out();
    return system(command->data);
}

int64_t jac_os_getpid(void) { return getpid(); }

jac_str *jac_os_getcwd(void) {
    char *folder = getcwd(NULL, 0);
    if (!folder) jrt_raise_errno(errno, NULL);
    jac_str *text = folder ? jac_str_from_c(folder) : NULL;
    free(folder);
    return text;
}

/* Makes a call that gives 0 for success. */
#define ATTEMPT(path, call) \
    if (jrt_is_path(path) && (call) != 0) jrt_raise_errno(errno, path)

void jac_os_chdir(jac_str *path) { ATTEMPT(path, chdir(path->data)); }
void jac_os_mkdir(jac_str *path, int64_t mode) { ATTEMPT(path, make_folder(path->data, mode)); }
void jac_os_rmdir(jac_str *path) { ATTEMPT(path, rmdir(path->data)); }
void jac_os_unlink(jac_str *path) { ATTEMPT(path, unlink(path->data)); }
void jac_os_remove(jac_str *path) { jac_os_unlink(path); }

void jac_os_rename(jac_str *src, jac_str *dst) {
    if (!jrt_is_path(src) || !jrt_is_path(dst) || rename(src->data, dst->data) == 0) return;
    jrt_raise_errno(errno, src);
    push(jac_pending->filenames, box(retain(dst)));
}

void jac_os_makedirs(jac_str *name, int64_t mode, bool exist_ok) {
    jac_str *normal = jac_os_path_normpath(name), *parent = jac_os_path_dirname(normal);
    if (parent->size > 0 && parent->size < normal->size && !jac_os_path_exists(parent))
        jac_os_makedirs(parent, 0777, true);
    release(parent);
    release(normal);
    if (!jac_pending && !(exist_ok && jac_os_path_isdir(name))) jac_os_mkdir(name, mode);
}

jac_list *jac_os_listdir(jac_str *path) {
    DIR *folder = NULL;
    ATTEMPT(path, !(folder = opendir(path->data)));
    if (!folder) return NULL;
    jac_list *names = jac_list_make(&jrt_type_str_list, 0);
    for (struct dirent *entry; (entry = readdir(folder));) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
            push(names, box(jac_str_from_c(entry->d_name)));
    }
    closedir(folder);
    return names;
}

/* The type bits of a file's mode, or 0 if there is no such file. */
static unsigned file_type(const jac_str *path) {
    struct stat status;
    return strlen(path->data) == (size_t)path->size && stat(path->data, &status) == 0 ? status.st_mode & S_IFMT : 0;
}

bool jac_os_path_exists(jac_str *path) { return file_type(path) != 0; }
bool jac_os_path_isfile(jac_str *path) { return file_type(path) == S_IFREG; }
bool jac_os_path_isdir(jac_str *path) { return file_type(path) == S_IFDIR; }

int64_t jac_os_path_getsize(jac_str *path) {
    struct stat status = {0};
    ATTEMPT(path, stat(path->data, &status));
    return status.st_size;
}

jac_str *jac_os_path_abspath(jac_str *path) {
    jac_str *folder = jac_os_getcwd();
    if (!folder) return NULL;
    jac_list *rest = jac_list_make(&jrt_type_str_list, 1);
    push(rest, box(retain(path)));
    jac_str *whole = jac_os_path_join(folder, rest), *normal = jac_os_path_normpath(whole);
    release(whole);
    release(rest);
    release(folder);
    return normal;
}
#endif
