#include "static_library/unit.h"

int64_t dozen(void) { return 12 * one(); }
