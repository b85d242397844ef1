/* Stands in for generated code. PROGRAM in the environment chooses what it does. */
#include <stdlib.h>

#include "error.h"
#include "text.h"

static const jac_site site = {"sample.jac", 7, JAC_FAULT_LIST_INDEX};

static void pass(void) {}
static void fail(void) { jac_pending = jac_fault(&site); }

static int descend(volatile int depth) { return depth < 0 ? 0 : descend(depth + 1) + 1; }

static void say(jac_str *owned) {
    if (owned) jac_write_out(owned);
    release(owned);
}

static void start(void) {
    const char *program = getenv("PROGRAM");
    say(jac_str_from_c("started\n"));
    if (strcmp(program, "raise") == 0) fail();
    if (strcmp(program, "recurse") == 0) descend(0);
    if (strcmp(program, "exit 3") == 0) jac_exit(&jac_type_int, 3);
    if (strcmp(program, "exit text") == 0) jac_exit(&jac_type_str, (uintptr_t)&jrt_ascii_strs['!']);
    if (strcmp(program, "input") == 0) say(jac_input((jac_str *)&jrt_ascii_strs['?']));
}

int main(int argc, char **argv) {
    static const jac_test tests[] = {{"adds", "m", pass}, {"adds <more>", "m", fail}, {"sorts", "m", pass}};
    const char *program = getenv("PROGRAM");
    if (strstr(program, "tests")) return jac_test_main(argc, argv, start, tests, strcmp(program, "no tests") ? 3 : 0);
    return jac_main(argc, argv, start);
}
