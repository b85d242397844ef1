#include <stdlib.h>

/* Nothing refers to this file, so only alwayslink brings it in. */
__attribute__((constructor)) static void enrol(void) { setenv("REGISTERED", "yes", 1); }
