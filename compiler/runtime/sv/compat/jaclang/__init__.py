"""The import path of the reference implementation, for code that already uses it."""

from jaclang import lib

# The reference offers the functions of jaclang.lib as static methods of these two classes as well.
JacRuntime = JacRuntimeInterface = lib
