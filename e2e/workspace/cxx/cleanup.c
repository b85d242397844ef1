#include <pthread.h>

static int cleaned;

static void clean(int *value) { cleaned = *value; }

static void *leave_early(void *unused) {
    __attribute__((cleanup(clean))) int value = 7;
    pthread_exit(unused);
}

int cleaned_by_unwinding(void) {
    pthread_t thread;
    if (pthread_create(&thread, 0, leave_early, 0) == 0) pthread_join(thread, 0);
    return cleaned;
}
