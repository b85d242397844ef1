/* Choosing tests by Bazel's --test_filter: parts of names or globs, separated by commas. */
#include "testing.h"

/* Returns the ] that closes a set such as [a-z] or [!0], or null if the [ starts none. */
static const char *end_of_set(const char *set, const char *end) {
    const char *first = set + 1 + (set + 1 < end && set[1] == '!');
    return first + 1 < end ? memchr(first + 1, ']', (size_t)(end - first - 1)) : NULL;
}

static bool set_holds(const char *members, const char *end, uint32_t code) {
    bool negated = *members == '!';
    for (members += negated; members < end;) {
        uint32_t first = read_code(&members), last = first;
        if (members + 1 < end && *members == '-') {
            members++;
            last = read_code(&members);
        }
        if (first <= code && code <= last) return !negated;
    }
    return negated;
}

/* Whether a glob matches all of a name. After a mismatch, only the last * needs to take more. */
static bool matches_glob(const char *pattern, const char *end, const char *name, bool with_sets) {
    const char *after_star = NULL, *star_end = NULL;
    while (*name) {
        if (pattern < end && *pattern == '*') {
            after_star = ++pattern;
            star_end = name;
            continue;
        }
        if (pattern < end) {
            uint32_t code = read_code(&name);
            const char *start = pattern, *close = with_sets && *pattern == '[' ? end_of_set(pattern, end) : NULL;
            uint32_t wanted = read_code(&pattern);
            if (close) pattern = close + 1;
            if (close ? set_holds(start + 1, close, code) : wanted == '?' || wanted == code) continue;
        }
        if (!after_star) return false;
        pattern = after_star;
        name = star_end += encoded_size(*star_end);
    }
    while (pattern < end && *pattern == '*') pattern++;
    return pattern == end;
}

static bool matches_pattern(const char *pattern, size_t size, const char *name, const char *full_name) {
    if (size == 0) return false;
    for (const char *at = name; *at; at++) {
        if (strncmp(at, pattern, size) == 0) return true;
    }
    for (int with_sets = 0; with_sets <= 1; with_sets++) {
        if (matches_glob(pattern, pattern + size, name, with_sets)) return true;
        if (matches_glob(pattern, pattern + size, full_name, with_sets)) return true;
    }
    return false;
}

bool jrt_test_matches(const char *filter, const jac_test *test) {
    if (!filter || !*filter) return true;
    jac_str *well_formed = jac_str_from_c(filter);
    writer full_name = {0};
    jrt_write_format(&full_name, "%s.%s", test->module, test->name);
    write_byte(&full_name, '\0');
    const char *at = well_formed->data;
    bool matched = matches_pattern(at, strlen(at), test->name, full_name.data); /* a name may hold commas */
    for (size_t size; *at && !matched; at += size + (at[size] == ',')) {
        size = strcspn(at, ",");
        matched = matches_pattern(at, size, test->name, full_name.data);
    }
    jrt_discard(&full_name);
    release(well_formed);
    return matched;
}
