/* Raising and reporting exceptions. */
#ifndef JAC_ERROR_H
#define JAC_ERROR_H

#include "heap.h"

/* X(class, base), bases first. */
// clang-format off
#define JAC_EXCEPTIONS(X)                      \
    X(SystemExit, BaseException)               \
    X(KeyboardInterrupt, BaseException)        \
    X(GeneratorExit, BaseException)            \
    X(Exception, BaseException)                \
    X(ArithmeticError, Exception)              \
    X(FloatingPointError, ArithmeticError)     \
    X(OverflowError, ArithmeticError)          \
    X(ZeroDivisionError, ArithmeticError)      \
    X(AssertionError, Exception)               \
    X(AttributeError, Exception)               \
    X(BufferError, Exception)                  \
    X(EOFError, Exception)                     \
    X(ImportError, Exception)                  \
    X(ModuleNotFoundError, ImportError)        \
    X(MemoryError, Exception)                  \
    X(ReferenceError, Exception)               \
    X(StopAsyncIteration, Exception)           \
    X(StopIteration, Exception)                \
    X(SyntaxError, Exception)                  \
    X(SystemError, Exception)                  \
    X(TypeError, Exception)                    \
    X(LookupError, Exception)                  \
    X(IndexError, LookupError)                 \
    X(KeyError, LookupError)                   \
    X(NameError, Exception)                    \
    X(UnboundLocalError, NameError)            \
    X(RuntimeError, Exception)                 \
    X(NotImplementedError, RuntimeError)       \
    X(RecursionError, RuntimeError)            \
    X(ValueError, Exception)                   \
    X(UnicodeError, ValueError)                \
    X(UnicodeDecodeError, UnicodeError)        \
    X(UnicodeEncodeError, UnicodeError)        \
    X(OSError, Exception)                      \
    X(BlockingIOError, OSError)                \
    X(ConnectionError, OSError)                \
    X(BrokenPipeError, ConnectionError)        \
    X(ConnectionAbortedError, ConnectionError) \
    X(ConnectionRefusedError, ConnectionError) \
    X(ConnectionResetError, ConnectionError)   \
    X(FileExistsError, OSError)                \
    X(FileNotFoundError, OSError)              \
    X(InterruptedError, OSError)               \
    X(IsADirectoryError, OSError)              \
    X(NotADirectoryError, OSError)             \
    X(PermissionError, OSError)                \
    X(TimeoutError, OSError)                   \
    X(Warning, Exception)                      \
    X(DeprecationWarning, Warning)             \
    X(RuntimeWarning, Warning)                 \
    X(UserWarning, Warning)
// clang-format on

#define DECLARE_EXCEPTION(class, base) extern const jac_type jac_type_##class;
JAC_EXCEPTIONS(DECLARE_EXCEPTION)
extern const jac_type jac_type_BaseException, jac_type_struct_error, jrt_type_UnsupportedOperation;

/* Raises a built-in exception, with a message in the form that jrt_write_format takes. */
#define RAISE(class, ...) jrt_raise(&jac_type_##class, __VA_ARGS__)

COLD void jrt_raise(const jac_type *type, const char *pattern, ...);
COLD void jrt_raise_bare(const jac_type *type);
COLD void jrt_raise_with(const jac_type *type, jac_value argument);
COLD void jrt_raise_fault(enum jac_fault fault);
COLD void jrt_raise_missing(jac_value key); /* KeyError, unless the search raised */
COLD void jrt_raise_errno(int code, jac_str *filename);

/* Drops the pending exception if it is of a type, and returns whether it did. */
bool jrt_catch(const jac_type *type);

typedef struct writer writer;
void jrt_write_exception_text(writer *out, jac_exception *error);
/* "Type: message", after "file:line: " if it is wanted and known. */
jac_str *jrt_describe_exception(jac_exception *error, bool with_origin);

#endif
