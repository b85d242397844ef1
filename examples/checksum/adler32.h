#pragma once
#include <stdint.h>

/* The Adler-32 checksum of a string's bytes. */
uint32_t adler32(const char *text);
