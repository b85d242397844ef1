/* Stands in for generated code. PROGRAM in the environment chooses what it does. */
#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "list.h"
#include "text.h"

static const jac_site site = {"sample.jac", 7, JAC_FAULT_LIST_INDEX};

static void pass(void) {}
static void fail(void) { jac_pending = jac_fault(&site); }

static int descend(volatile int depth) { return depth < 0 ? 0 : descend(depth + 1) + 1; }

static void say(jac_str *owned) {
    if (owned) jac_write_out(owned);
    release(owned);
}

/* Each round fills 4 MB with texts of a new size, and drops them. */
static void change_sizes(void) {
    for (int64_t size = 8; size < 400; size += 8) {
        jac_list *texts = jac_list_make(&jrt_type_bytes_list, 0);
        while (texts->length * (size + 48) < 4 << 20) push(texts, box(jac_bytes_new(size)));
        release(texts);
    }
}

/* Drops 300 MB of lists that hold themselves and a text. */
static void drop_cycles(int64_t size) {
    for (int64_t i = 0; i < (300 << 20) / (size + 200); i++) {
        jac_list *cycle = jac_list_make(&jac_type_list, 2);
        push(cycle, box(jac_bytes_new(size)));
        push(cycle, box(cycle));
    }
}

static void churn(void) {
    change_sizes();
    drop_cycles(300);
    drop_cycles(100000);
    char line[256];
    long peak = 0;
    for (FILE *status = fopen("/proc/self/status", "r"); fgets(line, sizeof line, status);)
        sscanf(line, "VmHWM: %ld", &peak);
    if (peak == 0 || peak > 20 << 10) printf("the peak is %ld kB\n", peak);
}

static void start(void) {
    const char *program = getenv("PROGRAM");
    say(jac_str_from_c("started\n"));
    if (strcmp(program, "raise") == 0) fail();
    if (strcmp(program, "churn") == 0) churn();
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
