#define _GNU_SOURCE
#include <dlfcn.h>

#include "linkopts/versioned.h"

int main(void) { return answer() != 42 || !dlvsym(RTLD_DEFAULT, "plugin_entry", "PROBE_1") || dlsym(RTLD_DEFAULT, "exchanged"); }
