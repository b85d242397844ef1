#define _GNU_SOURCE
#include <dlfcn.h>
#include <resolv.h>

int plugin_entry(void) { return 5; }

/* Needs -rdynamic. */
int through_dlsym(void) {
    int (*entry)(void) = (int (*)(void))dlsym(RTLD_DEFAULT, "plugin_entry");
    return entry ? entry() : 0;
}

/* Needs -lresolv. */
int big_endian(void) { return (int)ns_get16((const unsigned char[]){1, 2}); }

/* Needs -latomic. */
int exchanged(void) {
    static struct { long words[3]; } shared = {{1, 2, 3}}, next, old;
    __atomic_exchange(&shared, &next, &old, __ATOMIC_SEQ_CST);
    return (int)old.words[2];
}

#ifdef __x86_64__
/* Every x86-64 that still runs Bazel has SSE 4.2. */
static int best(void) { return 1; }
static int worst(void) { return 0; }
static int (*resolve(void))(void) {
    __builtin_cpu_init();
    return __builtin_cpu_supports("sse4.2") ? best : worst;
}
static int resolved(void) __attribute__((ifunc("resolve")));

int knows_the_processor(void) { return __builtin_cpu_supports("sse2") && resolved(); }
#else
int knows_the_processor(void) { return 1; }
#endif
