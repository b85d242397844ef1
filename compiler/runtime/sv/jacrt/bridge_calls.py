"""Calls between server and native code: how values, arguments and exceptions cross."""

from __future__ import annotations

import builtins
import enum
import importlib
import numbers
import sys
import threading
from collections.abc import Callable, Mapping, Sequence, Set
from typing import Any, NoReturn

from jacrt import bridge, bridge_libraries
from jacrt.bridge_views import DictView, IteratorView, ListView, ObjectView, SetView, View, op

try:
    native: Any = importlib.import_module("_jac_native")
except ModuleNotFoundError:
    raise bridge.Unlinked("this program was built without its native code") from None

# The kinds of native value, and of parameter, as the compiler numbers them.
ENUM, CLASS, LIST, SEQUENCE, TUPLE, DICT, SET, FROZENSET, RANGE, ITERATOR, FUNCTION = 5, 6, *range(9, 18)
POSITIONAL_ONLY, ORDINARY, VARIADIC, KEYWORD_ONLY, KEYWORDS = range(5)
ANY_COUNT, NO_COUNT = -1, -2

PLAIN = (type(None), bool, int, float, str, bytes)
VIEWS: dict[int, type[View]] = {LIST: ListView, DICT: DictView, SET: SetView, ITERATOR: IteratorView}


class FunctionView(View):
    """A native function value."""

    __slots__ = ()

    def __call__(self, *args: Any) -> Any:
        return call(self._handle, args)


class NativeClass(type):
    """The class of the views of one native class. Calling it makes a native object."""

    _key: str

    def __call__(cls, *args: Any, **keywords: Any) -> Any:
        return cls.__construct__(*args, **keywords)

    def __getattr__(cls, name: str) -> Any:
        offer = op.offer(f"{cls._key}.{name}")
        if offer is None:
            raise AttributeError(f"native class {cls.__name__!r} has no attribute {name!r}")
        setattr(cls, name, staticmethod(function(cls.__name__ if name == "__construct__" else name, offer)))
        return getattr(cls, name)


# Values from native code.


def lift(handle: Any, kind: int) -> Any:
    if kind in VIEWS:
        return VIEWS[kind].of(handle)
    if kind in (SEQUENCE, TUPLE):
        return native.unpack(handle)
    if kind == FROZENSET:
        return frozenset(contents(handle))
    if kind == RANGE:
        return range(*(op.member(handle, name) for name in ("start", "stop", "step")))
    if kind == FUNCTION:
        return FunctionView.of(handle)
    if kind == CLASS:
        return View.of(handle)
    cls = class_of(handle)
    if kind == ENUM:
        return cls[op.member(handle, "name")]
    return exception_of(handle, cls) if issubclass(cls, BaseException) else cls.of(handle)


def contents(handle: Any) -> tuple[Any, ...]:
    items: tuple[Any, ...] = native.unpack(raw("contents", handle))
    return items


classes: dict[int, Any] = {}
handles: dict[type, Any] = {}  # the native class of each Python class that stands for one


def class_of(handle: Any) -> Any:
    """Return the Python class for a native class, or for that of a native value."""
    key = op.class_id(handle)
    if key not in classes:
        classes.setdefault(key, make_class(handle))
    return classes[key]


def make_class(handle: Any) -> Any:
    module, name, base, *members = native.unpack(raw("describe", handle))
    parent = base and class_of(base._handle)
    if not module and isinstance(getattr(builtins, name, None), type):
        return getattr(builtins, name)
    if module:
        start(module)  # only native code may have used the module so far
    own = op.offer(f"{module}:{name}")  # the class, whether the server has it too, and whether it is an enum
    twin = namespace_of(module).get(name) if own and own[1] else None
    if own and own[2]:
        values = {member: op.member(native_member(own[0], member), "value") for member in members}
        made = twin or getattr(enum, "Enum")(name, values, module=module, type=parent)  # noqa: B009
    elif parent and issubclass(parent, BaseException):
        made = twin or type(name, (parent,), {"__module__": module, "__getattr__": exception_field})
    else:
        fields = {
            "__module__": module,
            "__slots__": (),
            "_key": f"{module}:{name}",
            "_fields": tuple(members),
        }
        made = NativeClass(name, (parent or ObjectView,), fields | ({"__class__": twin} if twin else {}))
    if own:
        handles[twin or made] = own[0]
    return made


def native_member(cls: View, name: str) -> Any:
    return raw("member", cls._handle, name)


def namespace_of(module: str) -> dict[str, Any]:
    return bridge.namespaces.get(module) or vars(importlib.import_module(module))


# Values for native code.


class Copies:
    """The native copies of one call's mutable arguments. What native code changes is copied back."""

    def __init__(self) -> None:
        self.made: dict[int, tuple[Any, Any]] = {}

    def lower(self, value: Any) -> Any:
        if type(value) in PLAIN or type(value) is CAPSULE:
            return value
        if isinstance(value, View):
            return value._handle
        if id(value) in self.made:
            return self.made[id(value)][1]
        if isinstance(value, enum.Enum) and (cls := native_class(type(value))):
            return native_member(cls, value.name)
        if isinstance(value, BaseException):
            return native_exception(value)
        for plain in (int, float, str, bytes):
            if isinstance(value, plain):
                return plain.__getnewargs__(value)[0]  # type: ignore[arg-type]
        # NumPy's scalars, for one. A Fraction is Real too, but no float holds it exactly.
        if isinstance(value, numbers.Integral):
            return int(value)
        if isinstance(value, numbers.Real) and not isinstance(value, numbers.Rational):
            return float(value)
        return self.copy(value)

    def copy(self, value: Any) -> Any:
        if isinstance(value, (tuple, range, frozenset)):
            return raw("frozenset" if isinstance(value, frozenset) else "tuple", *self.each(value))
        if isinstance(value, Mapping):
            copy = op.dict(*self.each([part for entry in value.items() for part in entry]))
        elif isinstance(value, (Sequence, Set)):
            copy = (op.set if isinstance(value, Set) else op.list)(*self.each(value))
        elif cls := native_class(type(value)):
            copy = op.blank(cls._handle)
            self.made[id(value)] = value, copy._handle
            for name in type(copy)._fields:
                if hasattr(value, name):
                    op.set_member(copy._handle, name, self.lower(getattr(value, name)))
        elif callable(value):
            return callback(value)
        else:
            raise TypeError(f"a {type(value).__name__} object cannot cross to native code")
        self.made[id(value)] = value, copy._handle
        return copy._handle

    def each(self, values: Any) -> Any:
        return values if set(map(type, values)).issubset(PLAIN) else [self.lower(value) for value in values]

    def write_back(self) -> None:
        originals = {op.address(handle): value for value, handle in self.made.values()}

        def original(x: Any) -> Any:
            return originals.get(op.address(x._handle), x) if isinstance(x, View) else x

        for value, handle in self.made.values():
            if isinstance(value, (Mapping, Sequence, Set)):
                items = contents(handle)
                plain = set(map(type, items)).issubset(PLAIN)
                refill(value, list(items if plain else map(original, items)))
                continue
            view = lift(handle, 0)
            for name in type(view)._fields:
                if hasattr(view, name):
                    setattr(value, name, original(getattr(view, name)))


def refill(container: Any, items: list[Any]) -> None:
    """Give a container other items, unless it has them already."""
    if isinstance(container, Mapping):
        if items != [part for entry in container.items() for part in entry]:
            container.clear()  # type: ignore[attr-defined]
            container.update(zip(items[::2], items[1::2], strict=True))  # type: ignore[attr-defined]
    elif isinstance(container, Set):
        container ^= container ^ set(items)
    elif items != list(container):
        container.clear()
        container.extend(items)


def native_class(cls: type) -> Any:
    """Return the native class that a Python class stands for, or None."""
    if cls not in handles:
        for module, namespace in bridge.namespaces.items():
            if namespace.get(cls.__name__) is cls and (own := op.offer(f"{module}:{cls.__name__}")):
                class_of(own[0]._handle)
    return handles.get(cls)


def lower(value: Any) -> Any:
    return Copies().lower(value)


def call(handle: Any, args: Sequence[Any]) -> Any:
    copies = Copies()
    lowered = copies.each(args)
    try:
        return native.call(handle, *lowered)
    finally:
        if copies.made:
            copies.write_back()


def callback(target: Callable[..., Any]) -> Any:
    def run(*args: Any) -> Any:
        try:
            return lower(target(*args))
        except BaseException as error:
            return (native_exception(error),)

    return native.callback(run)


# Exceptions. One that comes back to the side that raised it is the same object again.

in_flight = threading.local()


def native_exception(error: BaseException) -> Any:
    if "_handle" in vars(error):
        return vars(error)["_handle"]
    args = [arg if type(arg) in PLAIN else repr(arg) for arg in error.args]
    handle = next(made for cls in type(error).__mro__ if (made := new_exception(cls, error, args)))
    in_flight.error = error, handle
    return handle


def new_exception(cls: type, error: BaseException, args: list[Any]) -> Any:
    if own := native_class(cls):
        made = raw("blank", own._handle)
        op.set_arguments(made, *args)
        for name in native.unpack(raw("describe", made))[3:]:
            if hasattr(error, name):
                op.set_member(made, name, getattr(error, name))
        return made
    return raw("exception", cls.__name__, *args) if cls.__module__ == "builtins" else None


def exception_of(handle: Any, cls: type[BaseException]) -> BaseException:
    known: tuple[BaseException, Any] | None = getattr(in_flight, "error", None)
    if known and op.address(known[1]) == op.address(handle):
        del in_flight.error
        return known[0]
    error = cls.__new__(cls)
    error.args = op.member(handle, "args")
    if isinstance(error, (SystemExit, OSError)):
        type(error).__init__(error, *error.args)
    for name in native.unpack(raw("describe", handle))[3:]:
        vars(error)[name] = getattr(ObjectView.of(handle), name, None)
    vars(error)["_handle"] = handle
    file, line = op.origin(handle)
    if file:
        error.add_note(f"raised in native code at {file}:{line}")
    return error


def exception_field(error: BaseException, name: str) -> Any:
    if "_handle" not in vars(error) or name.startswith("__"):
        raise AttributeError(name)
    return op.member(vars(error)["_handle"], name)


def fail(handle: Any, kind: int) -> NoReturn:
    raise exception_of(handle, class_of(handle))


# Declarations.


def function(name: str, offer: Any) -> Any:
    """Make a function from its code, and the name, the kind and the default of each parameter."""
    code, *rest = offer
    params = list(zip(rest[::3], rest[1::3], rest[2::3], strict=True))

    def slow(*args: Any, **keywords: Any) -> Any:
        return call(code._handle, bind(name, params, list(args), keywords))

    positional = all(kind <= ORDINARY for _, kind, _ in params)
    return native.function(code._handle, name, len(params) if positional else NO_COUNT, slow)


def bind(
    function: str, params: list[tuple[str, int, Any]], args: list[Any], keywords: dict[str, Any]
) -> list[Any]:
    """Give one argument for each parameter."""
    bound: list[Any] = []
    for name, kind, default in params:
        if kind == VARIADIC:
            bound, args = [*bound, tuple(args)], []
        elif kind == KEYWORDS:
            bound, keywords = [*bound, keywords], {}
        elif args and kind <= ORDINARY:
            if kind == ORDINARY and name in keywords:
                raise TypeError(f"{function}() got multiple values for argument {name!r}")
            bound.append(args.pop(0))
        elif kind != POSITIONAL_ONLY and name in keywords:
            bound.append(keywords.pop(name))
        elif default is not None:
            bound.append(default())
        else:
            raise TypeError(f"{function}() missing required argument {name!r}")
    if keywords:
        raise TypeError(f"{function}() got an unexpected keyword argument {next(iter(keywords))!r}")
    if args:
        raise TypeError(f"{function}() got {len(args)} too many positional arguments")
    return bound


def start(module: str) -> None:
    """Run a module's top-level code, unless that is done, and have it offer its declarations."""
    if listed := bridge_libraries.load(native, module):
        op.start(module, listed)
    else:
        op.start(module)


def declaration(module: str, name: str) -> Any:
    """Return a native function or class, after the top-level code of its module has run."""
    start(module)
    offer = op.offer(f"{module}:{name}")
    if offer is None:
        raise bridge.Unlinked(f"the native {module}.{name} is not in this program, or cannot cross")
    return function(name, offer) if isinstance(offer[0], FunctionView) else class_of(offer[0]._handle)


def find(key: str) -> Any:
    module, name = key.split(":")
    namespace = namespace_of(module)

    def late(*args: Any) -> Any:
        if name not in namespace:
            raise NameError(f"name {name!r} is not defined")
        return namespace[name](*args)

    return late


operations: dict[str, Any] = {}


def raw(name: str, *args: Any) -> Any:
    """Run an operation, and give its result as a handle."""
    return native.raw(operations[name], *args)


def operation(name: str, handle: Any) -> Any:
    operations[name] = handle
    return native.function(handle, name, ANY_COUNT, lambda *args: native.call(handle, *map(lower, args)))


def connect() -> type:
    listed = native.connect(lift, fail, lambda text: sys.stdout.write(text))
    items = native.unpack(listed)
    for name, code in zip(items[::2], items[1::2], strict=True):
        setattr(op, name, operation(name, code._handle))
    return type(listed)


CAPSULE = connect()
op.connect(find)
