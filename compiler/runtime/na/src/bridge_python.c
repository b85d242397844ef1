/* Makes a library the CPython extension module _jac_native, which jacrt.bridge builds on.
 *
 * It uses only the stable ABI, declared here and found when the module loads, so that a build needs
 * neither Python's headers nor its library. None, bool, int, float, str and bytes are converted here.
 * Any other native value is a capsule that owns a reference, and Python code does the rest. */
#include "system.h"

#if HOSTED && !defined(_WIN32)

#include <dlfcn.h>
#include <stdlib.h>

#include "bridge.h"
#include "error.h"
#include "host.h"
#include "list.h"
#include "program.h"
#include "text.h"

typedef struct object {
    intptr_t count;
    const void *type;
} object;

typedef object *fast_call(object *self, object *const *args, intptr_t count, object *keywords);

typedef struct method {
    const char *name;
    fast_call *code;
    int flags;
    const char *doc;
} method;

enum { FAST_CALL_WITH_KEYWORDS = 0x82, API_VERSION = 3 };

#define PYTHON_FUNCTIONS(X)                                                 \
    X(object *, PyBytes_FromStringAndSize, const char *, intptr_t)          \
    X(int, PyBytes_AsStringAndSize, object *, char **, intptr_t *)          \
    X(object *, PyCFunction_NewEx, const method *, object *, object *)      \
    X(void *, PyCapsule_GetPointer, object *, const char *)                 \
    X(object *, PyCapsule_New, void *, const char *, void (*)(object *))    \
    X(int, PyDict_SetItem, object *, object *, object *)                    \
    X(object *, PyDict_New, void)                                           \
    X(object *, PyErr_Occurred, void)                                       \
    X(void, PyErr_WriteUnraisable, object *)                                \
    X(void, PyEval_RestoreThread, void *)                                   \
    X(void *, PyEval_SaveThread, void)                                      \
    X(double, PyFloat_AsDouble, object *)                                   \
    X(object *, PyFloat_FromDouble, double)                                 \
    X(int, PyGILState_Ensure, void)                                         \
    X(void, PyGILState_Release, int)                                        \
    X(long long, PyLong_AsLongLongAndOverflow, object *, int *)             \
    X(long long, PyLong_AsLongLong, object *)                               \
    X(unsigned long long, PyLong_AsUnsignedLongLong, object *)              \
    X(object *, PyLong_FromLongLong, long long)                             \
    X(object *, PyLong_FromUnsignedLongLong, unsigned long long)            \
    X(object *, PyModule_Create2, void *, int)                              \
    X(object *, PyObject_Call, object *, object *, object *)                \
    X(object *, PyObject_CallFunction, object *, const char *, ...)         \
    X(object *, PyTuple_GetItem, object *, intptr_t)                        \
    X(object *, PyTuple_New, intptr_t)                                      \
    X(int, PyTuple_SetItem, object *, intptr_t, object *)                   \
    X(intptr_t, PyTuple_Size, object *)                                     \
    X(const char *, PyUnicode_AsUTF8AndSize, object *, intptr_t *)          \
    X(object *, PyUnicode_DecodeUTF8, const char *, intptr_t, const char *) \
    X(void, Py_DecRef, object *)                                            \
    X(void, Py_IncRef, object *)

#define PYTHON_OBJECTS(X)                                                                                 \
    X(PyBytes_Type)                                                                                       \
    X(PyCapsule_Type) X(PyFloat_Type) X(PyLong_Type) X(PyTuple_Type) X(PyUnicode_Type) X(_Py_FalseStruct) \
        X(_Py_NoneStruct) X(_Py_TrueStruct)

#define DECLARE_FUNCTION(result, name, ...) result (*name)(__VA_ARGS__);
#define DECLARE_OBJECT(name) object *name;
static struct {
    PYTHON_FUNCTIONS(DECLARE_FUNCTION)
    PYTHON_OBJECTS(DECLARE_OBJECT)
} py;

/* Python's: lift(capsule, kind) gives a value's view, fail(capsule) raises an exception, write(text) prints. */
static object *lift, *fail, *write_text;

extern const jac_bridge_module jac_bridge_modules[];

/* How many calls are under way. Only a thread that holds Python's lock touches it. */
static int calls;

/* Takes the native lock. Its holder may be waiting for Python's, so that is given up meanwhile. */
static void take_lock(int32_t depth, bool contended) {
    void *state = contended ? py.PyEval_SaveThread() : NULL;
    jac_resume(depth);
    if (contended) py.PyEval_RestoreThread(state);
}

static void enter(void) { take_lock(1, calls++ > 0 || jac_host_shared); }

static void leave(void) {
    jac_host_leave_export(false);
    calls--;
}

static object *shared(object *x) {
    py.Py_IncRef(x);
    return x;
}

static jac_value *value_in(object *capsule) { return py.PyCapsule_GetPointer(capsule, NULL); }

static void drop_capsule(object *capsule) {
    jac_value *value = value_in(capsule);
    enter();
    jac_exception *pending = jac_take(NULL); /* Python may free a capsule at any moment */
    release_value(*value);
    leave();
    if (pending) jac_pending = pending;
    free(value);
}

/* A capsule holds a value, which comes first, and perhaps more. It takes over the reference. */
static object *capsule_of(jac_value owned, size_t size) {
    jac_value *value = calloc(1, size);
    if (!value) jrt_out_of_memory();
    *value = owned;
    return py.PyCapsule_New(value, NULL, drop_capsule);
}

static bool is_plain(const object *x) {
    const void *type = x->type;
    return type == py.PyLong_Type || type == py.PyFloat_Type || type == py.PyUnicode_Type ||
           type == py.PyCapsule_Type || type == py.PyBytes_Type || x == py._Py_NoneStruct || x == py._Py_TrueStruct ||
           x == py._Py_FalseStruct;
}

static bool integer_from(object *x, jac_value *out) {
    int overflow;
    *out = box_int(py.PyLong_AsLongLongAndOverflow(x, &overflow));
    if (overflow > 0) *out = (jac_value){&jac_type_u64, py.PyLong_AsUnsignedLongLong(x)};
    if (overflow < 0) py.PyLong_AsLongLong(x); /* for its OverflowError */
    return !overflow || !py.PyErr_Occurred();
}

/* Gives the owned value of a plain object, or raises in Python. */
static bool to_native(object *x, jac_value *out) {
    char *data;
    intptr_t size;
    if (x->type == py.PyLong_Type) return integer_from(x, out);
    if (x->type == py.PyFloat_Type) {
        *out = box_float(py.PyFloat_AsDouble(x));
    } else if (x->type == py.PyUnicode_Type) {
        const char *text = py.PyUnicode_AsUTF8AndSize(x, &size);
        if (!text) return false;
        *out = box(jac_str_from_utf8(text, size));
    } else if (x->type == py.PyBytes_Type) {
        py.PyBytes_AsStringAndSize(x, &data, &size);
        *out = box(jac_bytes_from(data, size));
    } else if (x->type == py.PyCapsule_Type) {
        *out = retain_value(*value_in(x));
    } else {
        *out = x == py._Py_NoneStruct ? NONE : box_bool(x == py._Py_TrueStruct);
    }
    return true;
}

static object *through(object *function, jac_value x) {
    object *capsule = capsule_of(retain_value(x), sizeof x);
    object *result = capsule ? py.PyObject_CallFunction(function, "Oi", capsule, (int)kind_of(x)) : NULL;
    py.Py_DecRef(capsule);
    return result;
}

static object *to_python(jac_value x) {
    const jac_str *text = pointer_of(x);
    switch (kind_of(x)) {
    case JAC_NONE: return shared(py._Py_NoneStruct);
    case JAC_BOOL: return shared(x.bits ? py._Py_TrueStruct : py._Py_FalseStruct);
    case JAC_INT: return py.PyLong_FromLongLong((long long)x.bits);
    case JAC_U64: return py.PyLong_FromUnsignedLongLong(x.bits);
    case JAC_FLOAT: return py.PyFloat_FromDouble(float_of(x.bits));
    case JAC_STR: return py.PyUnicode_DecodeUTF8(text->data, text->size, "surrogatepass");
    case JAC_BYTES: return py.PyBytes_FromStringAndSize(text->data, text->size);
    default: return through(lift, x);
    }
}

/* Converts the values of an array or, if that is null, of a list or a tuple that nothing changes. */
static object *tuple_of(const jac_value *array, jac_value sequence, int64_t count) {
    object *tuple = py.PyTuple_New(count);
    for (int64_t i = 0; tuple && i < count; i++) {
        object *item = to_python(array ? array[i] : item_of(sequence, i));
        if (item && py.PyTuple_SetItem(tuple, i, item) == 0) continue;
        py.Py_DecRef(tuple);
        return NULL;
    }
    return tuple;
}

/* A native function as Python calls it. A call that is not count plain arguments goes to slow. */
typedef struct callee {
    jac_value function;
    intptr_t count; /* -1 for any number */
    object *slow;
    method definition;
    char name[];
} callee;

static object *call_slowly(const callee *target, object *const *args, intptr_t count, object *keywords) {
    object *positional = py.PyTuple_New(count), *named = py.PyDict_New(), *result = NULL;
    if (positional && named) {
        for (intptr_t i = 0; i < count; i++) py.PyTuple_SetItem(positional, i, shared(args[i]));
        for (intptr_t i = 0; keywords && i < py.PyTuple_Size(keywords); i++) {
            py.PyDict_SetItem(named, py.PyTuple_GetItem(keywords, i), args[count + i]);
        }
        result = py.PyObject_Call(target->slow, positional, named);
    }
    py.Py_DecRef(positional);
    py.Py_DecRef(named);
    return result;
}

static object *call_plainly(jac_value function, object *const *args, intptr_t count, bool raw) {
    jac_value few[8], *values = count <= (intptr_t)COUNT(few) ? few : malloc((size_t)count * sizeof *values), out;
    if (!values) jrt_out_of_memory();
    object *result = NULL;
    intptr_t made = 0;
    enter();
    while (made < count && to_native(args[made], &values[made])) made++;
    if (made == count) {
        if (!jrt_bridge_call(function, values, count, &out)) result = through(fail, out);
        else result = raw && !is_none(out) ? capsule_of(retain_value(out), sizeof out) : to_python(out);
        release_value(out);
    }
    while (made > 0) release_value(values[--made]);
    leave();
    if (values != few) free(values);
    return result;
}

static object *call_native(object *self, object *const *args, intptr_t count, object *keywords) {
    const callee *target = (const callee *)value_in(self);
    bool plain = !keywords && (count == target->count || target->count == -1);
    for (intptr_t i = 0; plain && i < count; i++) plain = is_plain(args[i]);
    return plain ? call_plainly(target->function, args, count, false) : call_slowly(target, args, count, keywords);
}

/* Takes Python's lock on any thread, without holding the native one while it waits. */
static int visit_python(int32_t *depth) {
    *depth = jac_suspend();
    int state = py.PyGILState_Ensure();
    calls++;
    take_lock(*depth, true);
    return state;
}

static void end_visit(int state) {
    calls--;
    py.PyGILState_Release(state);
}

/* The Python function gives a plain result, or an exception's capsule in a tuple. */
static void call_python(jac_object *self, const jac_value *args, int64_t count, jac_value *out) {
    int32_t depth;
    int state = visit_python(&depth);
    object *function = ((host_function *)self)->context, *arguments = tuple_of(args, NONE, count);
    jac_suspend(); /* the function may wait for another thread that calls native code */
    object *result = arguments ? py.PyObject_Call(function, arguments, NULL) : NULL;
    py.Py_DecRef(arguments);
    take_lock(depth, true);
    jac_exception *error = NULL;
    if (result && result->type == py.PyTuple_Type) {
        error = retain(pointer_of(*value_in(py.PyTuple_GetItem(result, 0))));
    } else if (!result || !to_native(result, out)) {
        py.PyErr_WriteUnraisable(function);
        RAISE(RuntimeError, "a value could not cross between server and native code");
    }
    py.Py_DecRef(result);
    if (error) jac_pending = error;
    end_visit(state);
}

static void drop_python(void *function) {
    int state = py.PyGILState_Ensure();
    py.Py_DecRef(function);
    py.PyGILState_Release(state);
}

/* Output goes through sys.stdout, so that it stays in order with the server's. */
static void write_through_python(jac_str *text) {
    int state = py.PyGILState_Ensure();
    object *converted = to_python(box(text));
    object *result = converted ? py.PyObject_CallFunction(write_text, "O", converted) : NULL;
    if (!result) py.PyErr_WriteUnraisable(write_text);
    py.Py_DecRef(converted);
    py.Py_DecRef(result);
    py.PyGILState_Release(state);
}

#define MODULE_FUNCTION(name)                                                      \
    static object *name(__attribute__((unused)) object *self, object *const *args, \
                        __attribute__((unused)) intptr_t count, __attribute__((unused)) object *keywords)

/* connect(lift, fail, write) gives the capsule of the operations. */
MODULE_FUNCTION(connect_python) {
    lift = shared(args[0]), fail = shared(args[1]), write_text = shared(args[2]);
    jrt_host_write = write_through_python;
    enter();
    jac_value operations = jrt_bridge_operations(jac_bridge_modules);
    leave();
    return capsule_of(operations, sizeof operations);
}

/* function(capsule, name, count, slow). It lasts as long as the process. */
MODULE_FUNCTION(make_function) {
    intptr_t size;
    const char *name = py.PyUnicode_AsUTF8AndSize(args[1], &size);
    enter();
    object *capsule = name ? capsule_of(retain_value(*value_in(args[0])), sizeof(callee) + (size_t)size + 1) : NULL;
    leave();
    if (!capsule) return NULL;
    callee *target = (callee *)value_in(capsule);
    target->count = py.PyLong_AsLongLong(args[2]);
    target->slow = shared(args[3]);
    target->definition = (method){memcpy(target->name, name, (size_t)size), call_native, FAST_CALL_WITH_KEYWORDS, NULL};
    return py.PyCFunction_NewEx(&target->definition, capsule, NULL);
}

/* call(capsule, *plain), and raw(capsule, *plain), whose result is None or a capsule. */
MODULE_FUNCTION(call_value) { return call_plainly(*value_in(args[0]), args + 1, count - 1, false); }
MODULE_FUNCTION(call_raw) { return call_plainly(*value_in(args[0]), args + 1, count - 1, true); }

/* callback(function) gives the capsule of a native function that calls it. */
MODULE_FUNCTION(make_callback) {
    enter();
    jac_value function = jrt_bridge_function(call_python, shared(args[0]), drop_python);
    leave();
    return capsule_of(function, sizeof function);
}

/* unpack(capsule) gives the items of a tuple or of a private list. */
MODULE_FUNCTION(unpack) {
    jac_value sequence = *value_in(args[0]);
    enter();
    object *tuple = tuple_of(NULL, sequence, item_count(sequence));
    leave();
    return tuple;
}

/* load(path) loads a shared library for good. It gives the address of its list of modules, or why it failed. */
MODULE_FUNCTION(load_library) {
    char *path;
    intptr_t size;
    if (py.PyBytes_AsStringAndSize(args[0], &path, &size) != 0) return NULL;
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (library) return py.PyLong_FromUnsignedLongLong((uintptr_t)dlsym(library, "jac_bridge_modules"));
    const char *reason = dlerror();
    return py.PyUnicode_DecodeUTF8(reason, (intptr_t)strlen(reason), "replace");
}

__attribute__((visibility("default"))) object *PyInit__jac_native(void);

object *PyInit__jac_native(void) {
    static const method methods[] = {
        {"connect", connect_python, FAST_CALL_WITH_KEYWORDS, NULL},
        {"function", make_function, FAST_CALL_WITH_KEYWORDS, NULL},
        {"call", call_value, FAST_CALL_WITH_KEYWORDS, NULL},
        {"callback", make_callback, FAST_CALL_WITH_KEYWORDS, NULL},
        {"unpack", unpack, FAST_CALL_WITH_KEYWORDS, NULL},
        {"raw", call_raw, FAST_CALL_WITH_KEYWORDS, NULL},
        {"load", load_library, FAST_CALL_WITH_KEYWORDS, NULL},
        {0},
    };
    static struct {
        object head;
        void *base[3];
        const char *name, *doc;
        intptr_t size;
        const method *methods;
        void *unused[4];
    } definition = {.head.count = 1, .name = "_jac_native", .size = -1, .methods = methods};
#define FIND_FUNCTION(result, name, ...) *(void **)&py.name = dlsym(process, #name);
#define FIND_OBJECT(name) py.name = dlsym(process, #name);
    void *process = dlopen(NULL, RTLD_LAZY);
    PYTHON_FUNCTIONS(FIND_FUNCTION)
    PYTHON_OBJECTS(FIND_OBJECT)
    return py.PyModule_Create2(&definition, API_VERSION);
}

#endif
