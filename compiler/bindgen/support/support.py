from __future__ import annotations

import builtins as _builtins
import collections.abc as _abc
import ctypes as _ctypes
import enum as _enum
import itertools as _itertools
import numbers as _numbers
import operator as _operator
import os as _os
import sys as _sys
import threading as _threading
import types as _types
import typing as _typing

_T = _typing.TypeVar("_T")
_Any = _typing.Any
_Pointer = _ctypes.c_void_p
_Size = _ctypes.c_int64
_Enum = _enum.IntEnum

_DEFAULT: _Any = ...  # stands for a default that the library computes

_library = _ctypes.CDLL(_os.path.join(_os.path.dirname(_os.path.abspath(__file__)), "JAC_FILE"))


def _declare(symbol: str, result: _Any, *params: _Any) -> _Any:
    function = _library[symbol]
    function.restype, function.argtypes = result, params
    return function


_retain = _declare("JAC_retain", None, _Pointer)
_release = _declare("JAC_release", None, _Pointer)
_take_error = _declare("JAC_take_error", _Pointer)
_make_text = _declare("JAC_make_text", _Pointer, _ctypes.c_char_p, _Size)
_text_size = _declare("JAC_text_size", _Size, _Pointer)

_classes: dict[str, _Any] = {}  # by the name that the library gives
_error_fields: dict[str, dict[str, _Function[_Any]]] = {}
_thread = _threading.local()  # raised: what a callback last raised


def _expect(value: object, kind: _Any, name: str) -> None:
    if not isinstance(value, kind):
        raise TypeError(f"expected {name}, not {type(value).__name__}")


class _Codec:
    """How values of one type cross: put gives what C takes, owned, and take consumes what C gave."""

    ctype: _Any = _Pointer
    counted = False

    def put(self, value: _Any) -> _Any:
        return value

    def take(self, raw: _Any) -> _Any:
        return raw


class _Nothing(_Codec):
    ctype = None

    def put(self, value: _Any) -> None:
        return None


class _Plain(_Codec):
    def __init__(self, ctype: _Any, kind: _Any, name: str) -> None:
        self.ctype, self.kind, self.name = ctype, kind, name

    def put(self, value: _Any) -> _Any:
        _expect(value, self.kind, self.name)
        return value if self.kind is bool else float(value)


class _Integer(_Codec):
    def __init__(self, ctype: _Any) -> None:
        self.ctype, self.bits = ctype, 8 * _ctypes.sizeof(ctype)
        self.least = -(1 << self.bits - 1) if ctype(-1).value < 0 else 0
        self.limit = self.least + (1 << self.bits)

    def put(self, value: _Any) -> int:
        number = _operator.index(value)
        if not self.least <= number < self.limit:
            raise OverflowError(f"{number} does not fit in {self.bits} bits")
        return number


class _Member(_Integer):
    def __init__(self, kind: type[_Enum], ctype: _Any) -> None:
        super().__init__(ctype)
        self.kind = kind

    def take(self, raw: int) -> _Enum:
        return self.kind(raw)


class _Counted(_Codec):
    """The codec of something that is copied out of the library, and then released."""

    counted = True

    def read(self, raw: int) -> _Any:
        raise NotImplementedError

    def take(self, raw: int) -> _Any:
        try:
            return self.read(raw)
        finally:
            _release(raw)


class _Text(_Counted):
    def put(self, value: str) -> _Any:
        _expect(value, str, "str")
        data = value.encode()
        return _make_text(data, len(data))

    def read(self, raw: int) -> str:
        return _ctypes.string_at(raw, _text_size(raw)).decode(errors="surrogatepass")


_raw = _Codec()
_None = _Nothing()
_bool = _Plain(_ctypes.c_bool, bool, "bool")
_float = _f64 = _Plain(_ctypes.c_double, (float, int, _numbers.Real), "float")
_f32 = _Plain(_ctypes.c_float, (float, int, _numbers.Real), "float")
_int = _i64 = _Integer(_ctypes.c_int64)
_i8, _i16, _i32 = _Integer(_ctypes.c_int8), _Integer(_ctypes.c_int16), _Integer(_ctypes.c_int32)
_u8, _u16 = _Integer(_ctypes.c_uint8), _Integer(_ctypes.c_uint16)
_u32, _u64 = _Integer(_ctypes.c_uint32), _Integer(_ctypes.c_uint64)
_str = _Text()


class _Function(_typing.Generic[_T]):
    def __init__(self, symbol: str, result: _Codec, *params: _Codec) -> None:
        self.code = _declare(symbol, result.ctype, *[param.ctype for param in params])
        self.take: _abc.Callable[[_Any], _T] = result.take
        self.params = params
        self.counted = [i for i, param in enumerate(params) if param.counted]

    def __call__(self, *args: _Any) -> _T:
        raw = []
        try:
            for param, arg in zip(self.params, args, strict=True):
                raw.append(param.put(arg))
            returned = self.code(*raw)
            if not returned:
                _check()
            return self.take(returned)
        finally:
            for i in self.counted:
                if i < len(raw):
                    _release(raw[i])


_describe: _Function[str] = _Function("JAC_describe", _str, _raw)
_class_name: _Function[str] = _Function("JAC_class_name", _str, _raw)
_fail: _Function[None] = _Function("JAC_fail", _None, _str, _str)


class _Key(str):
    """The key of a KeyError, which the library gives as its repr."""

    def __repr__(self) -> str:
        return str(self)


def _exception(handle: int) -> BaseException:
    name, message = _class_name(handle), _describe(handle)
    raised: BaseException | None = _thread.__dict__.pop("raised", None)
    if raised is not None and message == (repr if name == "KeyError" else str)(_message(raised)):
        return raised
    kind = _classes.get(name) or getattr(_builtins, name, RuntimeError)
    if kind in (UnicodeDecodeError, UnicodeEncodeError):
        kind = UnicodeError  # theirs need more than a message
    error: BaseException = kind(_Key(message) if issubclass(kind, KeyError) else message)
    for field, get in _error_fields.get(name, {}).items():
        setattr(error, field, get(handle))
    return error


def _check() -> None:
    """Raise what the last call raised, if anything."""
    if handle := _take_error():
        try:
            raise _exception(handle)
        finally:
            _release(handle)


def _message(error: BaseException) -> str:
    text = str(error.args[0]) if len(error.args) == 1 else str(error)
    return text.encode(errors="replace").decode()


def _raise_in_jac(error: BaseException) -> None:
    kind = next(base for base in type(error).__mro__ if base.__module__ == "builtins")
    _fail(kind.__name__, _message(error))
    _thread.raised = error


class _Owner:
    """Holds a handle until it is closed or collected."""

    _handle: int | None = None

    def _drop(self, release: _Any = _release) -> None:  # the default outlasts the module
        release(self.__dict__.pop("_handle", None))

    def _retained(self) -> int:
        handle = self._handle
        if handle is None:
            raise ValueError(f"the {type(self).__name__} is closed")
        _retain(handle)
        return handle

    def __del__(self) -> None:
        self._drop()

    def __reduce__(self) -> _typing.NoReturn:
        raise TypeError(f"a {type(self).__name__} lives in the library, and cannot be copied")


class _Self(_Counted):
    def put(self, value: _Owner) -> int:
        return value._retained()


_self = _Self()
_show: _Function[str] = _Function("JAC_describe", _str, _self)


class _Object(_Owner):
    def close(self) -> None:
        """Give up the object now, and not when it is collected."""
        self._drop()

    def __enter__(self) -> _typing.Self:
        return self

    def __exit__(self, *details: object) -> None:
        self._drop()

    def __repr__(self) -> str:
        return _show(self) if self._handle else f"<closed {type(self).__name__}>"


class _Instance(_Codec):
    counted = True

    def __init__(self, name: str, kind: type[_Owner], extended: bool) -> None:
        self.kind, self.extended = kind, extended
        _classes[name] = kind

    def put(self, value: _Owner) -> int:
        _expect(value, self.kind, self.kind.__name__)
        return value._retained()

    def take(self, raw: int) -> _Owner:
        actual = _classes.get(_class_name(raw), self.kind) if self.extended else self.kind
        owner: _Owner = object.__new__(actual if issubclass(actual, self.kind) else self.kind)
        owner._handle = raw
        return owner


class _Nullable(_Codec):
    counted = True

    def __init__(self, item: _Codec) -> None:
        self.item = item

    def put(self, value: _Any) -> _Any:
        return None if value is None else self.item.put(value)

    def take(self, raw: int | None) -> _Any:
        return self.item.take(raw) if raw else None


class _Optional(_Counted):
    def __init__(self, item: _Codec, new: str, value: str) -> None:
        self.new: _Function[int] = _Function(new, _raw, item)
        self.value: _Function[_Any] = _Function(value, item, _raw)

    def put(self, value: _Any) -> int | None:
        return None if value is None else self.new(value)

    def read(self, raw: int | None) -> _Any:
        return self.value(raw) if raw else None


class _Bytes(_Counted):
    def __init__(self, item: _Codec, new: str, length: str, data: str) -> None:
        self.item = item
        self.new: _Function[int] = _Function(new, _raw, _raw, _int)
        self.length: _Function[int] = _Function(length, _int, _raw)
        self.data: _Function[int] = _Function(data, _raw, _raw)

    def put(self, value: _Any) -> int:
        data = memoryview(value).tobytes()
        return self.new(data, len(data))

    def read(self, raw: int) -> _Any:
        return _ctypes.string_at(self.data(raw), self.length(raw))


def _items(value: _Any) -> _Any:
    if isinstance(value, str):
        raise TypeError("expected a collection, not str")
    return value


class _Array(_Bytes):
    def __init__(self, kind: _Any, item: _Codec, new: str, length: str, data: str) -> None:
        super().__init__(item, new, length, data)
        self.kind = kind

    def put(self, value: _Any) -> int:
        items = [self.item.put(item) for item in _items(value)]
        return self.new((self.item.ctype * len(items))(*items), len(items))

    def read(self, raw: int) -> _Any:
        count = self.length(raw)
        return self.kind((self.item.ctype * count).from_address(self.data(raw))[:] if count else ())


def _filled(raw: int, add: _Function[None], rows: _abc.Iterable[tuple[_Any, ...]]) -> int:
    try:
        for row in rows:
            add(raw, *row)
    except BaseException:
        _release(raw)
        raise
    return raw


class _List(_Counted):
    def __init__(self, kind: _Any, item: _Codec, new: str, append: str, length: str, get: str) -> None:
        self.kind = kind
        self.new: _Function[int] = _Function(new, _raw)
        self.append: _Function[None] = _Function(append, _None, _raw, item)
        self.length: _Function[int] = _Function(length, _int, _raw)
        self.get: _Function[_Any] = _Function(get, item, _raw, _int)

    def put(self, value: _Any) -> int:
        rows = [(item,) for item in _items(value)]
        return _filled(self.new(), self.append, rows)

    def read(self, raw: int) -> _Any:
        return self.kind(self.get(raw, i) for i in range(self.length(raw)))


class _Set(_Counted):
    def __init__(self, kind: _Any, item: _Codec, items: _Codec, new: str, keys: str) -> None:
        self.kind = kind
        self.new: _Function[int] = _Function(new, _raw, items)
        self.keys: _Function[list[_Any]] = _Function(keys, items, _raw)

    def put(self, value: _Any) -> int:
        return self.new(value)

    def read(self, raw: int) -> _Any:
        return self.kind(self.keys(raw))


class _Dict(_Counted):
    def __init__(self, key: _Codec, value: _Codec, key_list: _Codec, value_list: _Codec, **ops: str) -> None:
        self.new: _Function[int] = _Function(ops["new"], _raw)
        self.store: _Function[None] = _Function(ops["set"], _None, _raw, key, value)
        self.keys: _Function[list[_Any]] = _Function(ops["keys"], key_list, _raw)
        self.values: _Function[list[_Any]] = _Function(ops["values"], value_list, _raw)

    def put(self, value: _Any) -> int:
        _expect(value, _abc.Mapping, "a mapping")
        return _filled(self.new(), self.store, value.items())

    def read(self, raw: int) -> _Any:
        return dict(zip(self.keys(raw), self.values(raw), strict=True))


class _Tuple(_Counted):
    def __init__(self, *parts: _Codec, new: str, **items: str) -> None:
        self.new: _Function[int] = _Function(new, _raw, *parts)
        self.items: list[_Function[_Any]] = [
            _Function(symbol, part, _raw) for symbol, part in zip(items.values(), parts, strict=True)
        ]

    def put(self, value: _Any) -> int:
        if len(_items(value)) != len(self.items):
            raise TypeError(f"expected {len(self.items)} items, not {len(value)}")
        return self.new(*value)

    def read(self, raw: int) -> _Any:
        return tuple(item(raw) for item in self.items)


def _owner_of(raw: int) -> _Owner:
    owner = _Owner()
    owner._handle = raw
    return owner


class _Iterator(_Codec):
    counted = True

    def __init__(self, part: _Codec, **ops: str) -> None:
        self.advance: _Function[bool] = _Function(ops["next"], _bool, _raw)
        self.item: _Function[_Any] = _Function(ops["item"], part, _raw)

    def take(self, raw: int) -> _abc.Iterator[_Any]:
        return self.walk(_owner_of(raw))

    def walk(self, owner: _Owner) -> _abc.Iterator[_Any]:
        while self.advance(owner._handle):
            yield self.item(owner._handle)


_callbacks: dict[int, _Any] = {}
_contexts = _itertools.count(1)
_forget = _ctypes.CFUNCTYPE(None, _Pointer)(_callbacks.__delitem__)


class _Callback(_Codec):
    counted = True

    def __init__(self, *parts: _Codec, result: _Codec, new: str, call: str) -> None:
        self.parts, self.result = parts, result
        self.new: _Function[int] = _Function(new, _raw, _raw, _raw, _raw)
        self.call: _Function[_Any] = _Function(call, result, _self, *parts)
        self.entry = _ctypes.CFUNCTYPE(result.ctype, _Pointer, *[part.ctype for part in parts])(self.serve)

    def serve(self, context: int, *raw: _Any) -> _Any:
        try:
            args = []
            for part, arg in zip(self.parts, raw, strict=True):
                if part.counted:
                    _retain(arg)
                args.append(part.take(arg))
            return self.result.put(_callbacks[context](*args))
        except BaseException as error:
            _raise_in_jac(error)
            return None if self.result.ctype is None else 0

    def put(self, value: _Any) -> int:
        _expect(value, _abc.Callable, "a callable")
        context = next(_contexts)
        _callbacks[context] = value
        return self.new(self.entry, context, _forget)

    def take(self, raw: int) -> _Any:
        owner = _owner_of(raw)
        return lambda *args: self.call(owner, *args)


def _give_globals(**accessors: property) -> None:
    """Make the library's globals attributes of this module."""
    if __name__ in _sys.modules:
        _sys.modules[__name__].__class__ = type("module", (_types.ModuleType,), accessors)


def _give_module(name: str, namespace: _Any) -> None:
    _sys.modules[f"{__name__}.{name}"] = namespace


_check()
