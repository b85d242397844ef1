/* What generated code calls. intrinsics.h has the functions that sema/builtins declares.
 *
 * Calls. Only scalars and pointers cross, so one convention holds on every ABI. Arguments are
 * borrowed and results owned, unless a comment says otherwise.
 *   JAC_VALUE(x)  a boxed argument: its descriptor, then its 64 bits
 *   JAC_RESULT    the descriptor of the container or tuple that the function is to make
 *   JAC_OUT       where it puts a boxed result
 * Each prototype is one line that starts with its marks.
 *   JAC_SAFE      it neither raises nor runs Jac code
 *   JAC_RAISES    the caller must test jac_pending; if that is set, there is no result
 *   JAC_HOSTED    it needs an operating system, and does not exist on wasm32
 * Running out of memory ends the process, except where a program asks for a huge size outright.
 *
 * Threads. Jac code runs on one thread at a time: whatever calls it from C does so between
 * jac_enter and jac_leave. That is why counts are not atomic and jac_pending is a plain global.
 *
 * Cycles. Any call that makes an object may collect cycles. At such a call, every reference in a
 * heap object must be counted or null.
 */
#ifndef JAC_H
#define JAC_H

#include "layout.h"

#define JAC_VALUE(name) const jac_type *name##_type, uint64_t name##_bits
#define JAC_RESULT const jac_type *result
#define JAC_OUT jac_value *out
#define JAC_SAFE
#define JAC_RAISES
#define JAC_HOSTED

enum jac_comparison { JAC_EQ, JAC_NE, JAC_LT, JAC_LE, JAC_GT, JAC_GE };

enum jac_operator {
    JAC_ADD,
    JAC_SUB,
    JAC_MUL,
    JAC_DIV,
    JAC_FLOOR_DIV,
    JAC_MOD,
    JAC_POW,
    JAC_LEFT_SHIFT,
    JAC_RIGHT_SHIFT,
    JAC_BIT_AND,
    JAC_BIT_OR,
    JAC_BIT_XOR,
    JAC_MAT_MUL,
    JAC_NEG,
    JAC_PLUS,
    JAC_INVERT,
};

/* Descriptors. Every built-in class has one too: jac_type_ValueError, jac_type_struct_error.
 * Those of bare containers have any as their arguments. */
extern const jac_type jac_type_None, jac_type_bool, jac_type_int, jac_type_float, jac_type_str, jac_type_bytes;
extern const jac_type jac_type_i8, jac_type_u8, jac_type_i16, jac_type_u16, jac_type_i32, jac_type_u32;
extern const jac_type jac_type_i64, jac_type_u64, jac_type_f32, jac_type_f64;
extern const jac_type jac_type_any, jac_type_type, jac_type_range, jac_type_Iterator, jac_type_function;
extern const jac_type jac_type_list, jac_type_tuple, jac_type_dict, jac_type_set, jac_type_frozenset;
extern const jac_type jac_type_Node, jac_type_Edge, jac_type_Walker, jac_type_Root, jac_type_GenericEdge;
extern const jac_type jac_type_File, jac_type_BinaryFile, jac_type_complex, jac_type_bytearray;

/* Memory. jac_new zeroes what follows the header; jac_allocate does not. Both give a count of 1. */
JAC_SAFE jac_object *jac_new(const jac_type *type);
JAC_SAFE jac_object *jac_allocate(const jac_type *type);
/* For an object without references, out of line so that an optimiser can drop a pair. Its count is ignored. */
JAC_SAFE jac_object *jac_allocate_leaf(const jac_type *type);
JAC_SAFE void jac_free_leaf(jac_object *object);
JAC_SAFE void jac_destroy(jac_object *object); /* when its count has reached 0 */
JAC_SAFE void jac_value_retain(JAC_VALUE(x));  /* a null type is fine */
JAC_SAFE void jac_value_release(JAC_VALUE(x));

/* Errors. */
extern jac_exception *jac_pending;
extern uintptr_t jac_stack_limit; /* a frame below it is JAC_FAULT_RECURSION; 0 when unknown */
JAC_SAFE jac_exception *jac_take(const jac_site *site);  /* clears jac_pending; site is the origin unless it has one */
JAC_SAFE jac_exception *jac_fault(const jac_site *site); /* makes the exception for site->fault */
JAC_RAISES void jac_raise_unset_global(const char *name);
JAC_RAISES void jac_raise_unset_field(jac_object *object, const char *name);
JAC_RAISES void jac_check_arity(const char *name, int64_t count, int64_t least, int64_t most); /* most < 0: no limit */

/* Any value. jac_cast fills the slot with an owned value of type want, or raises TypeError. It turns
 * a bool or an int into a wider number, rebuilds a tuple and adapts a function. Where want is exact and
 * the container's own type is not, it changes that container in place. */
JAC_RAISES void jac_cast(JAC_VALUE(x), const jac_type *want, void *slot);
JAC_SAFE bool jac_is_instance(JAC_VALUE(x), const jac_type *test);
JAC_SAFE bool jac_is_subclass(const jac_type *type, const jac_type *base);
JAC_SAFE bool jac_identical(JAC_VALUE(x), JAC_VALUE(y));
JAC_RAISES bool jac_truth(JAC_VALUE(x));
JAC_RAISES bool jac_compare(int32_t comparison, JAC_VALUE(x), JAC_VALUE(y));
JAC_RAISES void jac_any_unary(int32_t op, JAC_VALUE(x), JAC_OUT);
JAC_RAISES void jac_any_binary(int32_t op, JAC_VALUE(x), JAC_VALUE(y), JAC_OUT);
JAC_RAISES void jac_any_item(JAC_VALUE(x), JAC_VALUE(key), JAC_OUT); /* also for a view of a container */
JAC_RAISES void jac_any_set_item(JAC_VALUE(x), JAC_VALUE(key), JAC_VALUE(item));
JAC_RAISES void jac_any_member(JAC_VALUE(x), const char *name, JAC_OUT);
JAC_RAISES void jac_any_set_member(JAC_VALUE(x), const char *name, JAC_VALUE(item));
JAC_RAISES void jac_any_call(JAC_VALUE(callee), const jac_value *args, int64_t count, JAC_OUT);
JAC_RAISES void jac_any_call_member(JAC_VALUE(x), const char *name, const jac_value *args, int64_t count, JAC_OUT);

/* Numbers. jac_int_float_order gives -1, 0 or 1, or 2 for a NaN. */
JAC_RAISES int64_t jac_int_power(int64_t base, int64_t exponent);
JAC_RAISES double jac_int_divide(int64_t x, int64_t y);
JAC_RAISES double jac_float_power(double base, double exponent);
JAC_SAFE double jac_float_floor_divide(double x, double y); /* y is not 0 */
JAC_SAFE double jac_float_modulo(double x, double y);       /* y is not 0 */
JAC_SAFE int32_t jac_int_float_order(int64_t x, double y);

/* Text. jac_str_equal and jac_str_order take two bytes as well. */
JAC_SAFE bool jac_str_equal(jac_str *x, jac_str *y);
JAC_SAFE int32_t jac_str_order(jac_str *x, jac_str *y);      /* negative, 0 or positive */
JAC_SAFE jac_str *jac_str_at(jac_str *text, int64_t index);  /* 0 <= index < length */
JAC_SAFE jac_str *jac_str_step(jac_str *text, int64_t offset); /* the character at a byte offset < size */
JAC_SAFE jac_str *jac_str_append(jac_str *owned, jac_str *tail); /* takes over owned, and may grow it in place */
JAC_SAFE jac_str *jac_str_append_code(jac_str *owned, int64_t code);
JAC_SAFE int64_t jac_str_code_at(jac_str *text, int64_t index); /* touches only the text and private memory */
JAC_SAFE jac_str *jac_concat(jac_str *const *parts, int64_t count);
JAC_SAFE jac_str *jac_str_from_c(const char *text);             /* copies; bad UTF-8 becomes U+FFFD */
JAC_SAFE jac_str *jac_str_from_utf8(const char *text, int64_t size);
JAC_SAFE jac_str *jac_bytes_from(const char *data, int64_t size);

/* Lists and tuple[T, ...]. To append: grow if length == capacity, store, add 1 to length. */
JAC_SAFE jac_list *jac_list_make(const jac_type *type, int64_t capacity);
JAC_SAFE void jac_list_grow(jac_list *list);
JAC_SAFE void jac_list_load(jac_list *list, int64_t index, JAC_OUT); /* 0 <= index < length */

/* Dicts and sets. The three functions that give a value's slot are for exact dicts; the slot lasts
 * until the dict changes. jac_set_add fills a frozenset too. */
JAC_SAFE jac_table *jac_table_make(const jac_type *type);
JAC_RAISES void *jac_dict_find(jac_table *dict, JAC_VALUE(key)); /* null if it is missing */
JAC_RAISES void *jac_dict_at(jac_table *dict, JAC_VALUE(key));   /* KeyError if it is missing */
JAC_RAISES void *jac_dict_slot(jac_table *dict, JAC_VALUE(key)); /* zeroed if it was missing */
JAC_RAISES void jac_dict_store(jac_table *dict, JAC_VALUE(key), JAC_VALUE(item));
JAC_SAFE void jac_set_settle(jac_table *set); /* after a display of three or more constants, for CPython's order */
JAC_SAFE int64_t jac_table_next(jac_table *table, int64_t from); /* the first entry in use from there, or -1 */
JAC_SAFE void jac_table_load_key(jac_table *table, int64_t entry, JAC_OUT);
JAC_SAFE void jac_table_load_value(jac_table *dict, int64_t entry, JAC_OUT);

/* Programs. init runs the top-level code, and sets jac_pending if that raises. Both mains return the
 * exit status. On wasm32 they ignore argc and argv, and ask the host. With JAC_ALLOCATOR=system in the
 * environment every object comes from malloc, and at the end the jac_at_exit functions release the globals. */
JAC_SAFE int32_t jac_main(int32_t argc, char **argv, void *init);
JAC_SAFE int32_t jac_test_main(int32_t argc, char **argv, void *init, const jac_test *tests, int64_t count);
JAC_SAFE void jac_at_exit(void *release_globals);
JAC_HOSTED JAC_SAFE void jac_register_line_counters(void *table); /* see coverage.c */

/* Calls from C. jac_enter takes the one lock, which a thread may hold many times, and clears that
 * thread's last error. jac_leave turns a pending exception into the last error, and returns whether
 * there was one. jac_suspend gives the lock up around a call to C, and jac_resume takes it again. */
JAC_SAFE void jac_enter(void);
JAC_SAFE bool jac_leave(void);
JAC_SAFE int32_t jac_suspend(void);
JAC_SAFE void jac_resume(int32_t depth);

/* Exported to hosts. A handle is an object's address or a str's data; null is fine. */
JAC_SAFE void jac_retain(void *handle);
JAC_SAFE void jac_release(void *handle);
JAC_SAFE const char *jac_last_error(void); /* "Type: message" or null; lasts until the thread's next call */

#endif
