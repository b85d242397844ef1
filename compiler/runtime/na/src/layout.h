/* The layout of data, shared by the runtime and by generated code.
 *
 * A slot is where one value is stored: a variable, a field or an item. Its type's storage says how.
 * A slot of zero bytes holds nothing and is safe to drop.
 *
 * A container type is exact if no any, type parameter or boxed union occurs in its arguments.
 * A value of an exact static type stores its items as that type says, so code may touch them
 * directly. Any other static type is only a view: the object's own descriptor says how its items
 * are stored, and code reaches them through boxed values, with a checked cast on each store.
 */
#ifndef JAC_LAYOUT_H
#define JAC_LAYOUT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct jac_type jac_type;

/* The start of everything on the heap. A constant is a writable static with flags of 0 and a
 * count of JAC_IMMORTAL, so that counting needs no test. */
typedef struct jac_object {
    uint32_t count;
    uint32_t flags; /* the runtime's */
    const jac_type *type;
} jac_object;

enum { JAC_IMMORTAL = 0x40000000 };

/* A boxed value: an any, a type parameter, or a union other than an optional reference.
 *   None       &jac_type_None and 0; never a null reference with another type
 *   bool, int  themselves; fixed-width integers are extended and box as int, except u64
 *   float      the bits of a double; f32 is widened and boxes as float
 *   enum       its descriptor and the ordinal
 *   class      &jac_type_type and the address of the class's descriptor
 *   reference  any descriptor of the right kind, such as that of its static type, and the address
 * The value holds a reference if type->storage is JAC_STORE_POINTER. */
typedef struct jac_value {
    const jac_type *type;
    uint64_t bits;
} jac_value;

enum jac_kind {
    JAC_NONE,
    JAC_BOOL,
    JAC_INT, /* also the fixed-width integers below u64 */
    JAC_U64,
    JAC_FLOAT, /* also f32 */
    JAC_ENUM,
    JAC_CLASS,
    JAC_STR,
    JAC_BYTES,
    JAC_LIST,
    JAC_SEQUENCE, /* tuple[T, ...] */
    JAC_TUPLE,    /* of known length: an object whose fields are the items */
    JAC_DICT,
    JAC_SET,
    JAC_FROZENSET,
    JAC_RANGE,
    JAC_ITERATOR,
    JAC_FUNCTION,
    JAC_OBJECT, /* also the cell of a shared variable, and a boxed C struct */
    JAC_ANY,    /* also a type parameter and an Iterable; of slots only */
    JAC_UNION,  /* of slots only */
};

enum jac_storage {
    JAC_STORE_WORD,    /* 8 bytes: int, i64, u64, float, f64, the ordinal of an enum */
    JAC_STORE_POINTER, /* a counted reference; null is None, or not yet set */
    JAC_STORE_BOXED,   /* a jac_value; a null type is not yet set. None alone is stored so too */
    JAC_STORE_U8,      /* bool too */
    JAC_STORE_I8,
    JAC_STORE_U16,
    JAC_STORE_I16,
    JAC_STORE_U32,
    JAC_STORE_I32,
    JAC_STORE_F32,
};

/* The built-in struct that an instance of a class starts with. Its fields follow that. */
enum jac_family {
    JAC_PLAIN,     /* jac_object */
    JAC_EXCEPTION, /* jac_exception */
    JAC_NODE,      /* jac_node */
    JAC_EDGE,      /* jac_edge */
    JAC_WALKER,    /* jac_walker */
    JAC_FILE,      /* jac_object, then a function that is called on it before it is destroyed */
};

enum jac_type_flag {
    /* Instances can be part of a cycle: a slot in them can reach an object, a function, an iterator
     * or an any. Every family but JAC_PLAIN has it. It costs nothing until the heap grows. */
    JAC_CYCLIC = 1,
    JAC_SHOWS_FIELDS = 2, /* an archetype: its repr is Name(field=value, ...) */
    JAC_BY_VALUE = 4,     /* a C struct: == compares the fields */
    JAC_LEAF = 8,         /* an instance holds no reference and no buffer; setting this is optional */
};

enum jac_field_flag {
    JAC_FIELD_HIDDEN = 1, /* left out of repr */
    JAC_FIELD_INLINE = 2, /* a C struct that lies in place, where otherwise its box is referred to */
};

enum { JAC_STRUCT_OFFSET = 16 }; /* where a C struct lies in its box */

typedef struct jac_field {
    const char *name; /* null in a tuple or a closure */
    const jac_type *type;
    uint32_t offset;     /* from the start of the object or box */
    uint32_t set_offset; /* of a byte that is 0 until the field has a value; 0 if there is none */
    uint32_t flags;
} jac_field;

/* How the runtime calls Jac code. self is the receiver or the closure, and out gets an owned result.
 * The entry checks count and casts the arguments. If it raises, it sets jac_pending and leaves out alone. */
typedef void jac_entry(jac_object *self, const jac_value *args, int64_t count, jac_value *out);

enum jac_method_role { JAC_METHOD, JAC_GETTER, JAC_SETTER };

/* The runtime finds every method by name: __str__, __eq__, __add__, __on_entry__ and the rest.
 * For a method of an enum, self is the ordinal. */
typedef struct jac_method {
    const char *name;
    jac_entry *entry;
    uint32_t role;
} jac_method;

typedef struct jac_member {
    const char *name;
    const jac_type *type;
    const void *value; /* a slot of that type */
} jac_member;

typedef struct jac_closure jac_closure;

/* A descriptor. Those of classes and enums are compared by address, signatures by name, and the rest
 * by structure. A class's virtual methods may follow it. */
struct jac_type {
    uint8_t kind, storage, family, flags;
    uint32_t size; /* of an object, a tuple or a closure, with its header */
    uint32_t field_count, method_count, member_count, other_count;
    const char *name;   /* of a class or enum, or else the type as Jac spells it */
    const char *module; /* of a class or enum; null for a built-in */
    /* A class's first base, a closure's signature, or int or str for an enum whose members are also that. */
    const jac_type *base;
    const jac_type *item;          /* of a list, sequence or set; a dict's key */
    const jac_type *value;         /* of a dict */
    const jac_field *fields;       /* inherited ones first; a tuple's items; a closure's captures */
    const jac_method *methods;     /* its own */
    const jac_member *members;     /* of an enum, by ordinal */
    const jac_type *const *others; /* a class's further bases; a union's members */
    /* Of a signature: makes a closure of it that calls another's entry. Null accepts any function as it is. */
    jac_closure *(*adapt)(jac_closure *function);
};

/* A str, in UTF-8, or a bytes. It is ASCII if size == length, and a bytes always has that equality. */
typedef struct jac_str {
    jac_object head;
    int64_t size;   /* in bytes, without the NUL that follows */
    int64_t length; /* in code points */
    uint32_t hash;  /* 0 until it is computed */
    char data[];    /* at offset 36 on every target; a constant is aligned to 8 */
} jac_str;

/* A list or a tuple[T, ...]. */
typedef struct jac_list {
    jac_object head;
    int64_t length, capacity;
    char *items;
} jac_list;

/* A dict, a set or a frozenset. Entry i is at entries + i * stride: a 64-bit tag that is odd if the
 * entry is in use, the key's slot at offset 8 and, in a dict, the value's slot at value_offset. */
typedef struct jac_table {
    jac_object head;
    int64_t length;
    int64_t end; /* the entries in use are below it */
    char *entries;
    uint8_t stride, value_offset;
    uint8_t key_kind, shift; /* from here on, the runtime's */
    uint32_t mask;
    uint32_t filled, cursor;
    uint32_t *index;
} jac_table;

typedef struct jac_range {
    jac_object head;
    int64_t start, stop, step;
} jac_range;

typedef struct jac_bytearray {
    jac_object head;
    jac_list *bytes;
} jac_bytearray;

typedef struct jac_complex jac_complex;
typedef struct jac_iterator jac_iterator;
typedef struct jac_file jac_file;

/* A function value. Its captures follow, described by the fields of head.type. */
struct jac_closure {
    jac_object head;
    void *code; /* generated code's; null in a closure that the runtime made */
    jac_entry *entry;
};

/* The errors that generated code detects itself. */
enum jac_fault {
    JAC_FAULT_NONE,
    JAC_FAULT_OVERFLOW,
    JAC_FAULT_INT_DIVIDE,
    JAC_FAULT_INT_FLOOR_DIVIDE,
    JAC_FAULT_INT_MODULO,
    JAC_FAULT_FLOAT_DIVIDE,
    JAC_FAULT_FLOAT_FLOOR_DIVIDE,
    JAC_FAULT_FLOAT_MODULO,
    JAC_FAULT_NEGATIVE_SHIFT,
    JAC_FAULT_NEGATIVE_EXPONENT,
    JAC_FAULT_LIST_INDEX,
    JAC_FAULT_LIST_ASSIGNMENT,
    JAC_FAULT_TUPLE_INDEX,
    JAC_FAULT_STR_INDEX,
    JAC_FAULT_BYTES_INDEX,
    JAC_FAULT_DICT_CHANGED,
    JAC_FAULT_SET_CHANGED,
    JAC_FAULT_RECURSION,
};

/* A place in Jac source. */
typedef struct jac_site {
    const char *file;
    int32_t line;
    int32_t fault;
} jac_site;

typedef struct jac_exception {
    jac_object head;
    jac_list *args; /* null is () */
    const jac_site *origin;
    jac_list *filenames; /* of an OSError that the runtime raised: one or two strs, or null */
} jac_exception;

typedef struct jac_edge jac_edge;

typedef struct jac_node {
    jac_object head;
    jac_list *edges; /* null until it has one */
} jac_node;

struct jac_edge {
    jac_object head;
    jac_node *source, *target;
    uintptr_t undirected;
};

typedef struct jac_walker {
    jac_object head;
    jac_list *reports;
    struct jac_walk *walk; /* while it walks */
} jac_walker;

/* A test block. */
typedef struct jac_test {
    const char *name, *module;
    void (*run)(void); /* sets jac_pending if it fails */
} jac_test;

#endif
