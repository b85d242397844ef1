/* File and BinaryFile. */
#ifndef JAC_FILE_H
#define JAC_FILE_H

#include "platform.h"

struct jac_file {
    jac_object head;
    /* Through a pointer, so that a program without files links none of their code. */
    void (*finalize)(jac_file *self);
    jac_str *name, *mode;
    stream *stream; /* null once it is closed */
    bool readable, writable, was_writing;
    bool translates_newlines; /* reads "\r\n" and "\r" as "\n" */
    bool splits_at_return;    /* a line may also end in "\r" */
};

/* Raises ValueError unless the operating system can take it. */
bool jrt_is_path(const jac_str *path);

/* Whether standard output may hold text that has not been flushed. */
extern bool jrt_output_pending;

#endif
