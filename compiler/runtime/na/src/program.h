/* Starting and ending a program. */
#ifndef JAC_PROGRAM_H
#define JAC_PROGRAM_H

#include "platform.h"

/* This thread's jac_stack_limit. */
extern PER_THREAD uintptr_t jrt_thread_stack_limit;
extern int32_t jrt_argument_count;
extern char **jrt_argument_values;
extern void (*jrt_host_write)(jac_str *text); /* takes the standard output, if it is set */

/* Takes the lock for the main thread, and runs the top-level code. */
void jrt_start_program(int32_t argc, char **argv, void *init);
/* Reports a pending exception, flushes the output, and gives the exit status. */
int32_t jrt_end_program(void);

#endif
