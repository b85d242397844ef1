/* The bridge between native code and the other codespaces of a program.
 *
 * A host, Python or JavaScript, needs one primitive: calling a function value with boxed arguments.
 * Everything else that it may do to a value is such a function too. */
#ifndef JAC_BRIDGE_H
#define JAC_BRIDGE_H

#include "value.h"

/* Generated code lists the modules of a bridge, up to a null name. start runs a module's top-level
 * code and offers its declarations. */
typedef struct jac_bridge_module {
    const char *name;
    void (*start)(void);
} jac_bridge_module;

/* Gives a list in which names and the operations that they stand for alternate. */
jac_value jrt_bridge_operations(const jac_bridge_module *modules);

/* A function of the host. Its entry finds the context here; drop(context) follows its end. */
typedef struct host_function {
    jac_closure closure;
    jac_object *token;
    void *context;
} host_function;

jac_value jrt_bridge_function(jac_entry *entry, void *context, void (*drop)(void *context));

/* Calls a function value. If it raises, the exception is the result, and the answer is false. */
bool jrt_bridge_call(jac_value function, const jac_value *args, int64_t count, jac_value *out);

#endif
