/* The libraries that share this runtime: when their top-level code runs, and their C variables. */
#include "host.h"
#include "system.h"

#if HOSTED
typedef void (*hook)(void);

static jac_host_library *waiting, **waiting_end = &waiting, *watched;
static volatile bool constructed; /* or LLVM would run the constructor at compile time, when none is waiting */

void jac_host_add_library(jac_host_library *library, void *load) {
    if (constructed) {
        ((hook)load)();
        return;
    }
    library->load = (hook)load;
    *waiting_end = library;
    waiting_end = &library->next_waiting;
}

/* Constructors run in link order, which puts a library before the C and C++ that its top-level code may
 * call, and the runtime after them. On Windows the order is reversed, so no library has to wait. */
__attribute__((constructor)) static void load_libraries(void) {
    constructed = true;
    for (; waiting; waiting = waiting->next_waiting) waiting->load();
}

void jac_host_watch_variables(jac_host_library *library, void *collect, void *publish) {
    library->collect = (hook)collect;
    library->publish = (hook)publish;
    library->next_watched = watched;
    watched = library;
}

void jac_host_collect_variables(void) {
    for (jac_host_library *library = watched; library && !jac_pending; library = library->next_watched) library->collect();
}

void jac_host_publish_variables(void) {
    for (jac_host_library *library = watched; library; library = library->next_watched) library->publish();
}
#endif
