/* What generated code calls where Jac meets C. The marks are those of jac.h. */
#ifndef JAC_HOST_H
#define JAC_HOST_H

#include "jac.h"

/* Whether C has any way into Jac code. Until then, a call to C need not give up the lock. */
extern bool jac_host_shared;

/* A call to C that is under way. It lies on the caller's stack. */
typedef struct jac_host_frame {
    struct jac_host_frame *outer;
    jac_exception *deferred; /* the first that a callback raised */
    intptr_t depth;
} jac_host_frame;

JAC_SAFE void jac_host_call_out(jac_host_frame *frame);
JAC_RAISES void jac_host_come_back(jac_host_frame *frame);

/* The ways to end what jac_enter began. A callback defers a pending exception to the Jac code that
 * called C, or prints it if there is none. An export may keep it for jac_host_take_error. */
JAC_SAFE void jac_host_leave_callback(void);
JAC_SAFE void jac_host_leave_export(bool keep);
JAC_SAFE void jac_host_leave_load(bool keep);

/* A library's place in the runtime's lists. Generated code gives it room, all zero. */
enum { JAC_HOST_LIBRARY_SIZE = 40 };

typedef struct jac_host_library {
    struct jac_host_library *next_waiting, *next_watched;
    void (*load)(void), (*collect)(void), (*publish)(void);
} jac_host_library;

_Static_assert(sizeof(jac_host_library) <= JAC_HOST_LIBRARY_SIZE, "generated code gives a library too little room");

/* A library's constructor calls this, to have load called once the C code that is linked with it is ready. */
JAC_HOSTED JAC_SAFE void jac_host_add_library(jac_host_library *library, void *load);

/* A call to one static library may touch the globals of any other, so it updates the C variables of all. */
JAC_HOSTED JAC_SAFE void jac_host_watch_variables(jac_host_library *library, void *collect, void *publish);
JAC_HOSTED JAC_RAISES void jac_host_collect_variables(void);
JAC_HOSTED JAC_SAFE void jac_host_publish_variables(void);

/* Values from C. In a text, the bytes C0 80 stand for a NUL. */
JAC_RAISES jac_str *jac_host_text(const char *text);
JAC_SAFE void jac_host_value(jac_object *handle, JAC_OUT);
JAC_RAISES int64_t jac_host_ordinal(const jac_type *type, const int64_t *values, int64_t value);
JAC_RAISES jac_object *jac_host_array(const void *items, int64_t count, JAC_RESULT); /* or bytes */
JAC_RAISES void jac_host_raise_null(void);
JAC_SAFE bool jac_host_differs(const void *x, const void *y, int64_t size);

/* Values for C. What is kept lasts as long as the program. */
JAC_RAISES const char *jac_host_chars(jac_str *text, bool keep);
JAC_SAFE jac_object *jac_host_copy_struct(jac_object *box); /* but not null, or one that is kept */
JAC_SAFE jac_object *jac_host_unshare_struct(jac_object *owned);
JAC_SAFE void jac_host_keep_struct(jac_object *box);
JAC_RAISES jac_list *jac_host_items(jac_table *table, bool values, JAC_RESULT);
JAC_SAFE jac_str *jac_host_built_in_class(JAC_VALUE(x));

/* The function values that C has pointers to, for one signature. Generated code has an entry for each place. */
enum { JAC_HOST_POOL_SIZE = 64 };

typedef struct jac_host_pool {
    jac_closure *functions[JAC_HOST_POOL_SIZE];
    bool kept[JAC_HOST_POOL_SIZE];
    struct jac_host_pool *next;
    uintptr_t uses;
} jac_host_pool;

JAC_RAISES int64_t jac_host_place(jac_host_pool *pool, jac_closure *function, bool keep);

/* An object that calls drop(context), if drop is not null, soon after it is freed. */
JAC_SAFE jac_object *jac_host_token(void *context, void *drop);

/* JavaScript's side of a callback: the arguments and then the result lie in slots. */
JAC_SAFE void jac_host_call_script(void *context, uint64_t *slots);
JAC_SAFE jac_object *jac_host_script_token(void *context);
extern void (*jrt_script)(void *context, uint64_t *slots); /* null slots: the callback is freed */

/* A function of a Node addon. shape has a letter for the result and each argument: l for a 64-bit
 * integer and d for a double, which is what anything else travels as. */
typedef struct jac_host_export {
    const char *name, *shape;
    void (*call)(uint64_t *slots);
} jac_host_export;

/* Exported to bindings. They take the lock themselves. */
JAC_SAFE void jac_host_release(void *handle);
JAC_SAFE jac_exception *jac_host_take_error(void);
JAC_SAFE void jac_host_fail(const char *type, const char *message);
JAC_SAFE char *jac_host_make_buffer(int64_t size);
JAC_SAFE char *jac_host_make_text(const char *data, int64_t size);
JAC_SAFE int64_t jac_host_text_size(const char *text);

#endif
