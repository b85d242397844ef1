/* The bridge as client code sees it: a few exports over boxed values in the module's memory. */
#include "system.h"

#if !HOSTED

#include <stdlib.h>

#include "bridge.h"
#include "host.h"
#include "list.h"

extern const jac_bridge_module jac_bridge_modules[];

/* Runs the client's function of a number. It answers false after it put an exception in out. Null arguments free it. */
__attribute__((import_module("env"), import_name("jac_bridge_client"))) bool run_client(void *context,
                                                                                        const jac_value *args,
                                                                                        int32_t count, jac_value *out);

static void call_client(jac_object *self, const jac_value *args, int64_t count, jac_value *out) {
    jac_value result = NONE;
    if (run_client(((host_function *)self)->context, count ? args : &result, (int32_t)count, &result)) *out = result;
    else jac_pending = pointer_of(result);
}

static void drop_client(void *context) { run_client(context, NULL, 0, NULL); }

#define EXPORT(name) __attribute__((export_name(#name)))

EXPORT(operations) void jac_bridge_operations(jac_value *out) { *out = jrt_bridge_operations(jac_bridge_modules); }

EXPORT(call) bool jac_bridge_call(const jac_value *function, const jac_value *args, int32_t count, jac_value *out) {
    jac_enter();
    bool returned = jrt_bridge_call(*function, args, count, out);
    jac_host_leave_export(false);
    return returned;
}

EXPORT(callback) void jac_bridge_callback(void *context, jac_value *out) {
    *out = jrt_bridge_function(call_client, context, drop_client);
}

EXPORT(descriptor) const jac_type *jac_bridge_descriptor(int32_t kind) {
    static const jac_type *const types[] = {[JAC_NONE] = &jac_type_None,
                                            [JAC_BOOL] = &jac_type_bool,
                                            [JAC_INT] = &jac_type_int,
                                            [JAC_FLOAT] = &jac_type_float};
    return types[kind];
}

EXPORT(text) void jac_bridge_text(const char *data, int32_t size, bool bytes, jac_value *out) {
    *out = box(bytes ? jac_bytes_from(data, size) : jac_str_from_utf8(data, size));
}

EXPORT(count) int32_t jac_bridge_count(const jac_value *sequence) { return (int32_t)item_count(*sequence); }

/* Borrows an item of a list or a tuple. */
EXPORT(peek) void jac_bridge_peek(const jac_value *sequence, int32_t index, jac_value *out) {
    *out = item_of(*sequence, index);
}

EXPORT(retain) void jac_bridge_retain(const jac_value *value) { retain_value(*value); }
EXPORT(release) void jac_bridge_release(const jac_value *value) { release_value(*value); }

EXPORT(allocate) void *jac_bridge_allocate(int32_t size) {
    void *room = malloc((size_t)size + 1);
    if (!room) jrt_out_of_memory();
    return room;
}

EXPORT(free) void jac_bridge_free(void *room) { free(room); }

#endif
