"""Values as the JSON that travels between programs. They are written as they are, and read by a declared type."""

from __future__ import annotations

import json
import math
from base64 import b64encode
from collections import deque
from collections.abc import Iterator, Mapping, Set, ValuesView
from dataclasses import is_dataclass
from datetime import date, time
from decimal import Decimal
from enum import Enum
from io import IOBase
from pathlib import PurePath
from typing import Any, NoReturn
from uuid import UUID

from jacrt.builtins import jid
from jacrt.classes import field_names, per_class
from jacrt.graph import Edge, Node
from jacrt.objects import Obj
from jacrt.walk import Walker

TAGS = ("__type__", "_jac_type", "_jac_id", "_jac_archetype")

_KINDS = {Node: "node", Edge: "edge", Walker: "walker", Obj: "archetype"}
_SEVERAL = list, tuple, Set, deque, range, ValuesView, Iterator
_PLAIN = {type(None), bool, int, str}


def _refuse_constant(name: str) -> NoReturn:
    raise ValueError(f"{name} is not JSON")


dump = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
parse = json.JSONDecoder(parse_constant=_refuse_constant).decode


class _Nest:
    """The objects inside an outermost one that travel as their tags alone from now on.

    Those are the ones being written and the ones that led back to them. Written out on every path,
    a few nodes that all refer to each other would never end.
    """

    def __init__(self) -> None:
        self.closed: set[int] = set()
        self.cuts = 0


def write(value: Any, nest: _Nest | None = None) -> object:
    """Return a value as what `dump` takes."""
    if type(value) in _PLAIN:
        return value
    if isinstance(value, Enum):
        return write(value.value)
    if isinstance(value, float):
        return value if math.isfinite(value) else dump(value)
    if isinstance(value, (str, int)):
        return value
    if isinstance(value, Obj) or is_dataclass(type(value)):
        return _write_object(value, nest or _Nest())
    if isinstance(value, Mapping):
        return {_write_key(key): write(item, nest) for key, item in value.items()}
    if isinstance(value, _SEVERAL) and not isinstance(value, IOBase):
        return [write(item, nest) for item in value]
    if hasattr(type(value), "_jac_copy"):  # a view of a native value
        return write(value._jac_copy(), nest)
    return _write_text(value)


def _write_text(value: object) -> str:
    if isinstance(value, (bytes, bytearray)):
        return b64encode(value).decode()
    if isinstance(value, (date, time)):
        return value.isoformat()
    if isinstance(value, (UUID, Decimal, PurePath)):
        return str(value)
    raise TypeError(f"a value of type {type(value).__name__} cannot be sent")


def _write_key(key: object) -> str:
    written = write(key)
    return written if isinstance(written, str) else dump(written)


def _write_object(value: object, nest: _Nest) -> dict[str, object]:
    cls: type = type(value)
    written: dict[str, object] = {"__type__": cls.__name__, "_jac_type": cls.__name__}
    if isinstance(value, Obj):
        written.update(_jac_id=jid(value), _jac_archetype=_kind(cls))
    if id(value) in nest.closed:
        nest.cuts += 1
        return written
    nest.closed.add(id(value))
    cuts = nest.cuts
    for name in sent_fields(cls):
        if (field := getattr(value, name, _UNSET)) is not _UNSET:
            written[name] = write(field, nest)
    if nest.cuts == cuts:
        nest.closed.remove(id(value))
    return written


_UNSET = object()  # a field that is left to a postinit which does not set it


@per_class
def _kind(cls: type) -> str:
    return next(kind for base, kind in _KINDS.items() if issubclass(cls, base))


@per_class
def sent_fields(cls: type) -> tuple[str, ...]:
    """Return the fields of a class that travel. A walker's reports go beside it."""
    hidden = "reports" if issubclass(cls, Walker) else ""
    return tuple(name for name in field_names(cls) if not name.startswith("_") and name != hidden)
