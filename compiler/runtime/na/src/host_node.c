/* Makes a library a Node addon that looks to JavaScript much like a WebAssembly instance.
 *
 * Node-API is stable, so its few functions are declared here and found when the addon loads. That
 * way a build needs neither Node's headers nor its import library. */
#include "system.h"

#if HOSTED
#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#define FIND(name) ((void *)GetProcAddress(GetModuleHandleA(NULL), name))
#else
#include <dlfcn.h>
#define FIND(name) dlsym(dlopen(NULL, RTLD_LAZY), name)
#endif

#include "host.h"
#include "value.h"

typedef void *js_env, *js_value, *js_call;
typedef js_value js_function(js_env env, js_call call);

#define NODE_API(X)                                                                 \
    X(call_function, js_value, js_value, size_t, const js_value *, js_value *)      \
    X(create_arraybuffer, size_t, void **, js_value *)                              \
    X(create_bigint_int64, int64_t, js_value *)                                     \
    X(create_double, double, js_value *)                                            \
    X(create_function, const char *, size_t, js_function *, const void *, js_value *) \
    X(create_reference, js_value, uint32_t, void **)                                \
    X(get_cb_info, js_call, size_t *, js_value *, js_value *, void **)              \
    X(get_reference_value, void *, js_value *)                                      \
    X(get_typedarray_info, js_value, int *, size_t *, void **, js_value *, size_t *) \
    X(get_value_bigint_int64, js_value, int64_t *, bool *)                          \
    X(get_value_double, js_value, double *)                                         \
    X(open_handle_scope, void **)                                                   \
    X(close_handle_scope, void *)                                                   \
    X(set_named_property, js_value, const char *, js_value)                         \
    X(throw_error, const char *, const char *)

#define DECLARE(name, ...) int (*name)(js_env, __VA_ARGS__);
static struct {
    NODE_API(DECLARE)
} node;

extern const jac_host_export jac_node_exports[];

static js_env owner;
static void *listener;

static js_value from_double(double x) {
    js_value value = NULL;
    node.create_double(owner, x, &value);
    return value;
}

static double to_double(js_value value) {
    double x = 0;
    node.get_value_double(owner, value, &x);
    return x;
}

static void *to_address(js_value value) { return (void *)(uintptr_t)to_double(value); }

static void read_arguments(js_call call, js_value *arguments, size_t count) { node.get_cb_info(owner, call, &count, arguments, NULL, NULL); }

static js_value call_export(js_env env, js_call call) {
    void *data;
    node.get_cb_info(env, call, NULL, NULL, NULL, &data);
    const jac_host_export *export = data;
    size_t count = strlen(export->shape) - 1;
    js_value arguments[count + 1], result = NULL;
    uint64_t slots[count + 1];
    bool lossless;
    read_arguments(call, arguments, count);
    memset(slots, 0, sizeof slots);
    for (size_t i = 0; i < count; i++) {
        if (export->shape[i + 1] == 'd') slots[i] = bits_of(to_double(arguments[i]));
        else node.get_value_bigint_int64(env, arguments[i], (int64_t *)&slots[i], &lossless);
    }
    export->call(slots);
    if (export->shape[0] == 'd') return from_double(float_of(slots[0]));
    node.create_bigint_int64(env, (int64_t)slots[0], &result);
    return result;
}

/* peek(address, size) gives an ArrayBuffer with a copy. */
static js_value peek(js_env env, js_call call) {
    js_value arguments[2], copy = NULL;
    void *data;
    read_arguments(call, arguments, COUNT(arguments));
    size_t size = (size_t)to_double(arguments[1]);
    if (node.create_arraybuffer(env, size, &data, &copy) == 0 && size > 0) memcpy(data, to_address(arguments[0]), size);
    return copy;
}

/* poke(address, bytes) copies a Uint8Array. */
static js_value poke(js_env env, js_call call) {
    js_value arguments[2];
    void *data;
    size_t size = 0;
    read_arguments(call, arguments, COUNT(arguments));
    node.get_typedarray_info(env, arguments[1], NULL, &size, &data, NULL, NULL);
    if (size > 0) memcpy(to_address(arguments[0]), data, size);
    return NULL;
}

static void call_listener(void *context, uint64_t *slots) {
    void *scope;
    js_value function;
    node.open_handle_scope(owner, &scope);
    js_value arguments[] = {from_double((double)(uintptr_t)context), from_double((double)(uintptr_t)slots)};
    node.get_reference_value(owner, listener, &function);
    node.call_function(owner, function, function, COUNT(arguments), arguments, NULL);
    node.close_handle_scope(owner, scope);
}

/* onCallback(function) says what runs callbacks. */
static js_value on_callback(js_env env, js_call call) {
    js_value function;
    read_arguments(call, &function, 1);
    node.create_reference(env, function, 1, &listener);
    jrt_script = call_listener;
    return NULL;
}

static void offer(js_value exports, const char *name, js_function *code, const void *data) {
    js_value function;
    node.create_function(owner, name, strlen(name), code, data, &function);
    node.set_named_property(owner, exports, name, function);
}

__attribute__((visibility("default"))) js_value napi_register_module_v1(js_env env, js_value exports);

js_value napi_register_module_v1(js_env env, js_value exports) {
#define LOOK_UP(name, ...) *(void **)&node.name = FIND("napi_" #name);
    NODE_API(LOOK_UP)
    if (owner) {
        node.throw_error(env, NULL, "a Jac library can be loaded only once, by one thread");
        return NULL;
    }
    owner = env;
    for (const jac_host_export *export = jac_node_exports; export->name; export++) offer(exports, export->name, call_export, export);
    offer(exports, "peek", peek, NULL);
    offer(exports, "poke", poke, NULL);
    offer(exports, "onCallback", on_callback, NULL);
    return exports;
}
#endif
