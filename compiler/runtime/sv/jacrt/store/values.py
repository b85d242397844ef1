"""Field values as stored JSON.

None, bool, int, str, finite floats and lists stand for themselves. Anything else is an object with
one key, which says what its value means. Reading runs no code but that of defaults.
"""

import dataclasses
import json
import math
from base64 import b64decode, b64encode
from collections.abc import Callable, MutableSequence
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum, Flag
from typing import Any, TypeVar
from uuid import UUID

from jacrt.classes import field_names, has_default, rebuild
from jacrt.objects import Obj
from jacrt.store import StoreError
from jacrt.store.names import find_class, stored_name

T = TypeVar("T")

Refer = Callable[[Obj], str | None]  # gives the id of an object that is stored by itself
Follow = Callable[[str], object]  # gives the object with an id

UNREAD = "_jac_unread"  # an object's stored fields that were not decoded; they are written back as they are

dump = json.JSONEncoder(separators=(",", ":"), sort_keys=True, check_circular=False).encode

_LEAVES: dict[type, tuple[str, Callable[[Any], object], Callable[[Any], object]]] = {
    float: ("float", repr, float),
    complex: ("complex", repr, complex),
    bytes: ("bytes", lambda data: b64encode(data).decode(), b64decode),
    datetime: ("datetime", datetime.isoformat, datetime.fromisoformat),
    date: ("date", date.isoformat, date.fromisoformat),
    time: ("time", time.isoformat, time.fromisoformat),
    timedelta: ("timedelta", lambda t: [t.days, t.seconds, t.microseconds], lambda parts: timedelta(*parts)),
    Decimal: ("decimal", str, Decimal),
    UUID: ("uuid", str, UUID),
}
_LEAF_READERS = {tag: read for tag, _, read in _LEAVES.values()}
_COLLECTIONS: dict[str, Callable[[Any], object]] = {"tuple": tuple, "set": set, "frozenset": frozenset}


def write_fields(owner: Obj, refer: Refer) -> dict[str, object]:
    """Encode an object's `has` fields."""
    state = vars(owner)
    fields = dict(state.get(UNREAD, ()))
    for name in field_names(type(owner)):
        if name in state:
            try:
                fields[name] = _write(state[name], refer)
            except (TypeError, RecursionError) as error:
                reason = "it contains itself" if isinstance(error, RecursionError) else error
                raise StoreError(f"cannot store {type(owner).__name__}.{name}: {reason}") from None
    return fields


def _write(value: Any, refer: Refer) -> object:
    kind = type(value)
    if value is None or kind in (str, int, bool) or kind is float and math.isfinite(value):
        return value
    if kind is list:
        return [_write(item, refer) for item in value]
    if kind is dict:
        return {"dict": [[_write(key, refer), _write(item, refer)] for key, item in value.items()]}
    if kind is tuple:
        return {"tuple": [_write(item, refer) for item in value]}
    if kind in (set, frozenset):
        return {kind.__name__: sorted((_write(item, refer) for item in value), key=dump)}
    if kind in _LEAVES:
        tag, write, _ = _LEAVES[kind]
        return {tag: write(value)}
    if isinstance(value, Enum):
        return {"enum": [*stored_name(kind), value.value if isinstance(value, Flag) else value.name]}
    if isinstance(value, Obj):
        id = refer(value)
        return {"ref": id} if id else {"obj": [*stored_name(kind), write_fields(value, refer)]}
    if isinstance(value, MutableSequence) and hasattr(kind, "_jac_copy"):  # a view of a native list
        return _write(list(value), refer)
    raise TypeError(f"it holds a {kind.__name__}")


def read_object(cls: type[T], fields: dict[str, object], follow: Follow, put_off: list[str]) -> T:
    """Make an object from its stored fields. Those that are put off, or no longer declared, stay unread."""
    names = field_names(cls)
    values = {name: read(fields[name], follow) for name in names if name in fields and name not in put_off}
    if any(name not in fields for name in names):
        _require_defaults(cls, fields)
    made = rebuild(cls, values | dict.fromkeys(put_off))
    if unread := {name: stored for name, stored in fields.items() if name not in values}:
        vars(made)[UNREAD] = unread
        for name in put_off:
            del vars(made)[name]
    return made


def _require_defaults(cls: Any, fields: dict[str, object]) -> None:
    for field in dataclasses.fields(cls):
        if field.init and field.name not in fields and not has_default(field):
            raise StoreError(f"a stored {cls.__name__} has no '{field.name}': give the field a default")


def read(stored: object, follow: Follow) -> object:
    """Decode one value."""
    if isinstance(stored, list):
        return [read(item, follow) for item in stored]
    if not isinstance(stored, dict):
        return stored
    ((tag, content),) = stored.items()
    if tag == "dict":
        return {read(key, follow): read(item, follow) for key, item in content}
    if tag in _COLLECTIONS:
        return _COLLECTIONS[tag](read(content, follow))
    if tag == "ref":
        return follow(content)
    if tag == "obj":
        return read_object(_declared(Obj, *content[:2]), content[2], follow, [])
    if tag == "enum":
        return _member(_declared(Enum, *content[:2]), content[2])
    return _LEAF_READERS[tag](content)


def refers(stored: object) -> bool:
    """Tell whether decoding a value would load another object."""
    if isinstance(stored, dict):
        return "ref" in stored or any(map(refers, stored.values()))
    return isinstance(stored, list) and any(map(refers, stored))


def _declared(base: type[T], module: str, name: str) -> type[T]:
    cls = find_class(base, module, name)
    if cls is None:
        raise StoreError(f"stored data holds a {name}, which the program does not declare")
    return cls


def _member(cls: type[Enum], key: str | int) -> Enum:
    if isinstance(key, int):
        return cls(key)
    if key not in cls.__members__:
        raise StoreError(f"stored data holds {cls.__name__}.{key}, which the program does not declare")
    return cls[key]
