"""Calls the runtime, loaded as a shared library, with Python values."""

import ctypes as c
import functools
import re
import struct
from pathlib import Path

LIST, SEQUENCE, DICT, SET, FROZENSET = 9, 10, 12, 13, 14
KINDS = {list: LIST, tuple: SEQUENCE, dict: DICT, set: SET, frozenset: FROZENSET}
SCALARS = {"void": None, "bool": c.c_bool, "int32_t": c.c_int32, "int64_t": c.c_int64, "double": c.c_double}


class Value(c.Structure):
    _fields_ = [("type", c.c_void_p), ("bits", c.c_uint64)]


class Descriptor(c.Structure):
    _fields_ = [
        *[(name, c.c_uint8) for name in ("kind", "storage", "family", "flags")],
        ("counts", c.c_uint32 * 5),
        ("name", c.c_char_p),
        *[
            (name, c.c_void_p)
            for name in "module base item value fields methods members others adapt".split()
        ],
    ]


class Items(list):
    """A list of the item type that a declaration asks for, even if it is empty."""

    def __init__(self, item, items):
        super().__init__(items)
        self.item = item


class Runtime:
    def __init__(self, library, headers):
        self.lib = c.CDLL(library)
        self.pending = c.c_void_p.in_dll(self.lib, "jac_pending")
        self.lib.probe_heap_size.restype = c.c_size_t
        self.parameters, self.results = {}, {}
        self.container = functools.cache(self.container)  # the runtime keeps pointers to descriptors
        text = "".join(Path(headers, name).read_text() for name in ("jac.h", "intrinsics.h"))
        for result, name, params in re.findall(
            r"^(?:JAC_HOSTED )?JAC_(?:SAFE|RAISES) (.+?)jac_(\w+)\((.*?)\);", text, re.M
        ):
            self.parameters[name] = [] if params == "void" else params.split(", ")
            self.results[name] = result.strip()
            function = self.function(name)
            function.restype = SCALARS.get(result.strip(), c.c_void_p)
            function.argtypes = [t for param in self.parameters[name] for t in self.c_types(param)]
        self.lib.jrt_describe_exception.restype = c.c_void_p

    @staticmethod
    def c_types(param):
        if param.startswith("JAC_VALUE"):
            return [c.c_void_p, c.c_uint64]
        return [c.c_void_p if "*" in param or param.startswith("JAC_") else SCALARS[param.split()[0]]]

    def function(self, name):
        return getattr(self.lib, "jac_" + name)

    def builtin(self, name):
        return c.addressof(c.c_char.in_dll(self.lib, "jac_type_" + name))

    def container(self, kind, item, value=None):
        return Descriptor(
            kind, 1, 0, 1, name=b"container", item=self.builtin(item), value=value and self.builtin(value)
        )

    @staticmethod
    def item_type(items):
        names = {type(item).__name__ for item in items}
        return names.pop() if len(names) == 1 and names < {"int", "float", "str", "bool", "bytes"} else "any"

    def box(self, x, exact=False):
        """Makes an owned value. With exact, items of one plain type are stored unboxed."""
        if x is None or isinstance(x, int):
            return Value(self.builtin("None" if x is None else type(x).__name__), (x or 0) % 2**64)
        if isinstance(x, float):
            return Value(self.builtin("float"), struct.unpack("Q", struct.pack("d", x))[0])
        if isinstance(x, str):
            return Value(self.builtin("str"), self.lib.jac_str_from_utf8(x.encode(), len(x.encode())))
        if isinstance(x, bytes):
            return Value(self.builtin("bytes"), self.lib.jac_bytes_from(x, len(x)))
        if isinstance(x, range):
            return Value(self.builtin("range"), self.lib.jac_range_new(x.start, x.stop, x.step))
        return self.box_container(x, exact)

    def box_container(self, x, exact):
        kind = KINDS.get(type(x), LIST)
        item = x.item if isinstance(x, Items) else self.item_type(x) if exact else "any"
        descriptor = c.addressof(self.container(kind, item, "any" if kind == DICT else None))
        made = self.lib.jac_table_make(descriptor) if kind >= DICT else self.lib.jac_list_make(descriptor, 0)
        for part in x:
            if kind == DICT:
                self.invoke("dict_store", Value(descriptor, made), part, x[part])
            else:
                self.invoke("set_add" if kind > DICT else "list_append", Value(descriptor, made), part)
        return Value(descriptor, made)

    def release(self, value):
        self.lib.jac_value_release(value.type, value.bits)

    def take_text(self, address):
        size = c.c_int64.from_address(address + 16).value
        length = c.c_int64.from_address(address + 24).value
        text = c.string_at(address + 36, size + 1).decode(errors="surrogatepass")
        assert text.endswith("\0") and length == len(text) - 1, "a str has a wrong length"
        self.lib.jac_release(address)
        return text[:-1]

    def show(self, value):
        return self.take_text(self.lib.jac_repr(value.type, value.bits))

    def invoke(self, name, *args, result=None):
        """Calls a function, and gives its owned result. A Value is passed as it is."""
        out, passed, made, args = Value(self.builtin("None"), 0), [], [], list(args)
        for param in self.parameters[name]:
            if param == "JAC_OUT":
                passed.append(c.addressof(out))
            elif param == "JAC_RESULT":
                passed.append(result or c.c_void_p.from_address(passed[0] + 8).value)
            elif param.startswith("const char"):
                passed.append(args.pop(0).encode())
            elif param.startswith("const jac_value"):
                values = [self.box(arg) for arg in args.pop(0)]
                made += values
                passed.append((Value * len(values))(*values))
            elif param.startswith(("JAC_VALUE", "jac_")):
                value = args.pop(0)
                if not isinstance(value, Value):
                    made.append(value := self.box(value))
                passed += [value.type, value.bits] if param.startswith("JAC_") else [value.bits]
            else:
                passed.append(args.pop(0))
        returned = self.function(name)(*passed)
        for value in made:
            self.release(value)
        if self.pending.value or returned is None:
            return out
        if "*" in self.results[name]:
            return Value(c.c_void_p.from_address(returned + 8).value, returned)
        return self.box(returned)

    def outcome(self, name, *args, **options):
        """The repr of a function's result, or what it raised."""
        value = self.invoke(name, *args, **options)
        if self.pending.value:
            error = self.lib.jac_take(None)
            text = self.take_text(self.lib.jrt_describe_exception(c.c_void_p(error), False))
            self.lib.jac_release(error)
            return text
        text = self.show(value)
        self.release(value)
        return text
