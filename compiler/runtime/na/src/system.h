/* Asks the C library for more than ISO C. It must be included first. */
#ifndef JAC_SYSTEM_H
#define JAC_SYSTEM_H

#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE

#include "platform.h"

#endif
