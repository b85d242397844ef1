"""The shapes of annotations, of parameter lists and of archetypes."""

from __future__ import annotations

import builtins
import dataclasses
import inspect
import sys
import types
import typing
from base64 import b64decode
from collections import abc
from collections.abc import Callable
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from functools import cached_property
from typing import Annotated, Any, Literal
from uuid import UUID

from jacrt import ops, session, wire
from jacrt.classes import family, has_default, per_class, rebuild
from jacrt.graph import Edge, Node
from jacrt.wire import shapes
from jacrt.wire.shapes import Answer, Invalid, Schema, Schemas, Shape

ANYTHING = shapes.Anything()

_SIMPLE: dict[object, Shape] = {
    type(None): shapes.Exactly("None", "null", type(None)),
    bool: shapes.Exactly("bool", "boolean", bool),
    str: shapes.Exactly("str", "string", str),
    int: shapes.Integer(),
    float: shapes.Real(),
    bytes: shapes.Spelled("bytes", "base64", lambda text: b64decode(text, validate=True)),
    datetime: shapes.Spelled("datetime", "date-time", datetime.fromisoformat),
    date: shapes.Spelled("date", "date", date.fromisoformat),
    time: shapes.Spelled("time", "time", time.fromisoformat),
    UUID: shapes.Spelled("UUID", "uuid", UUID),
    Decimal: shapes.Spelled("Decimal", "decimal", Decimal),
    object: ANYTHING,
    Any: ANYTHING,
    inspect.Parameter.empty: ANYTHING,
}
_COLLECTIONS: dict[object, Callable[[Any], object]] = {
    **dict.fromkeys([list, abc.Sequence, abc.MutableSequence, abc.Iterable, abc.Collection], list),
    **dict.fromkeys([set, abc.Set, abc.MutableSet], set),
    frozenset: frozenset,
    abc.Iterator: iter,
    abc.Generator: iter,
}

# Jac's names for types, where Python has a function.
_JAC_TYPES: dict[str, object] = {"any": Any, "f32": float, "f64": float}
for _bits in 8, 16, 32, 64:
    for _name, _low in (f"i{_bits}", -(1 << _bits - 1)), (f"u{_bits}", 0):
        _JAC_TYPES[_name] = Annotated[int, _name, range(_low, _low + (1 << _bits))]


class _Scope(dict[str, object]):
    """The names of a module, as an annotation sees them. One that is imported only as a type is `Any`."""

    def __init__(self, names: dict[str, Any]) -> None:
        super().__init__(_JAC_TYPES)
        self._names = names

    def __missing__(self, name: str) -> object:
        return self._names.get(name, getattr(builtins, name, Any))


def shape_of(hint: Any, names: dict[str, Any]) -> Shape:
    """Return the shape of an annotation that was written among a module's names."""
    if isinstance(hint, typing.ForwardRef):
        hint = hint.__forward_arg__
    if isinstance(hint, str):
        try:
            return shape_of(eval(hint, {}, _Scope(names)), names)
        except (AttributeError, TypeError):
            return ANYTHING  # as for a member of a module that is imported only as a type
    origin, arguments = typing.get_origin(hint) or hint, typing.get_args(hint)
    if hint is None:
        return _SIMPLE[type(None)]
    if origin is Annotated:
        is_fixed = isinstance(arguments[-1], range)
        return shapes.Integer(*arguments[1:]) if is_fixed else shape_of(arguments[0], names)
    if origin is Literal:
        return shapes.Choice("a literal", arguments)
    if origin in (types.UnionType, typing.Union):
        return shapes.Either([shape_of(argument, names) for argument in arguments])
    if hasattr(origin, "__value__") and not isinstance(origin, type):
        return _Alias(origin, names)
    if not isinstance(origin, type):
        return shape_of(hint.__supertype__, names) if isinstance(hint, typing.NewType) else ANYTHING
    return _class_shape(origin, arguments, names)


def _class_shape(cls: type, arguments: tuple[Any, ...], names: dict[str, Any]) -> Shape:
    if cls in _SIMPLE:
        return _SIMPLE[cls]
    if issubclass(cls, Enum):
        return shapes.Choice(cls.__name__, cls, cls)
    if dataclasses.is_dataclass(cls) or issubclass(cls, (Node, Edge)):
        return archetype(cls)
    parts = [shape_of(argument, names) for argument in arguments]
    first, second = [*parts, ANYTHING, ANYTHING][:2]
    if cls is tuple:
        return (
            shapes.Row(parts) if parts and arguments[-1] is not ... else shapes.Several("tuple", tuple, first)
        )
    if cls in _COLLECTIONS:
        return shapes.Several(cls.__name__, _COLLECTIONS[cls], first)
    if cls in (dict, abc.Mapping, abc.MutableMapping) or typing.is_typeddict(cls):
        return shapes.Table(first, second)
    return shapes.Unsendable(cls.__name__)


class _Alias(Shape):
    """A `type` alias, which is looked into late since it may mention itself."""

    def __init__(self, alias: Any, names: dict[str, Any]) -> None:
        self.name, self._alias, self._names = alias.__name__, alias, names

    @cached_property
    def _target(self) -> Shape:
        try:
            return shape_of(self._alias.__value__, self._names)
        except (NameError, TypeError):
            return ANYTHING

    def read(self, value: Any, answer: Answer) -> object:
        return self._target.read(value, answer)

    def schema(self, schemas: Schemas) -> Schema:
        return _named(self.name, self._target, schemas)


def _named(name: str, shape: Shape, schemas: Schemas) -> Schema:
    if name not in schemas:
        schemas[name] = {}  # so that a mention inside it stops here
        schemas[name] = shape.schema(schemas)
    return {"$ref": f"#/components/schemas/{name}"}


@dataclasses.dataclass
class Fields(Shape):
    """Values by name: the arguments of a function, or the fields of an archetype."""

    shapes: dict[str, Shape]
    required: list[str]
    others: Shape | None = None  # of what `**name` takes
    ignored: tuple[str, ...] = ()
    name = "an object"

    def read(self, value: Any, answer: Answer) -> dict[str, object]:
        if not isinstance(value, dict):
            raise self.mismatch(value)
        for name in self.required:
            if name not in value and answer is None:
                raise Invalid("this field is required", "." + name)
        values = {}
        for name, item in value.items():
            if shape := self.shapes.get(name, self.others):
                values[name] = shape.read_part("." + name, item, answer)
            elif name not in self.ignored and answer is None:
                raise Invalid("there is no such field", "." + name)
        return values

    def schema(self, schemas: Schemas) -> Schema:
        properties = {name: shape.schema(schemas) for name, shape in self.shapes.items()}
        return {"type": "object", "properties": properties, "required": self.required}


def parameters(function: Callable[..., object]) -> Fields:
    """Return the shape of a function's arguments. That of `*name` is a list."""
    names, fields = _names_around(function), Fields({}, [])
    for name, parameter in inspect.signature(function).parameters.items():
        shape = shape_of(parameter.annotation, names)
        if parameter.kind is parameter.VAR_KEYWORD:
            fields.others = shape
        elif parameter.kind is parameter.VAR_POSITIONAL:
            fields.shapes[name] = shapes.Several("list", list, shape)
        else:
            fields.shapes[name] = shape
            if parameter.default is parameter.empty or parameter.default is ops.MISSING:
                fields.required.append(name)
    return fields


def result(function: Callable[..., object]) -> Shape:
    """Return the shape of what a function returns."""
    return shape_of(inspect.signature(function).return_annotation, _names_around(function))


def _names_around(function: Callable[..., object]) -> dict[str, Any]:
    return getattr(inspect.unwrap(function), "__globals__", {})


class Archetype(Shape):
    """An object of a class, or of one that derives from it."""

    def __init__(self, cls: type) -> None:
        self.name = cls.__name__
        self._cls = cls
        self._is_base = cls.__module__ == Node.__module__
        self._declared = dataclasses.fields(cls) if dataclasses.is_dataclass(cls) else ()

    def field(self, name: str) -> Shape:
        """Return the shape of one field."""
        owner = next(cls for cls in self._cls.__mro__ if name in inspect.get_annotations(cls))
        return shape_of(inspect.get_annotations(owner)[name], vars(sys.modules[owner.__module__]))

    @cached_property
    def fields(self) -> Fields:
        """The fields that may be sent."""
        required = [field.name for field in self._declared if field.init and not has_default(field)]
        names = dict.fromkeys([*wire.sent_fields(self._cls), *required])
        return Fields({name: self.field(name) for name in names}, required, ignored=(*wire.TAGS, "reports"))

    @cached_property
    def _takes_fields(self) -> bool:
        given = {field.name for field in self._declared if field.init}
        return set(inspect.signature(self._cls).parameters) == given

    def build(self, values: dict[str, object]) -> object:
        """Construct the object that a request describes. Its `postinit` runs, but an `init` of its own cannot."""
        if not self._takes_fields:
            return rebuild(self._cls, values)
        return self._cls(**{f.name: values[f.name] for f in self._declared if f.init and f.name in values})

    def read(self, value: Any, answer: Answer) -> object:
        if not isinstance(value, dict):
            raise self.mismatch(value)
        if answer is None and (stored := self._stored(value.get("_jac_id"))) is not None:
            return stored
        actual = self._tagged(shapes.type_tag(value), answer)
        if answer is not None:
            return actual._copy(value, answer)
        if actual._is_base:
            raise Invalid(f"expected the _jac_id of a stored {self.name}")
        return actual.build(actual.fields.read(value, answer))

    def _stored(self, id: object) -> object:
        if not (isinstance(id, str) and issubclass(self._cls, (Node, Edge))):
            return None
        found = session.current().find(id)
        if found is not None and not isinstance(found, self._cls):
            raise self.mismatch(found)
        return found

    def _tagged(self, tag: object, answer: Answer) -> Archetype:
        if tag is None or tag == self.name:
            return self
        # Under one of the runtime's bases lies every archetype, declared for the boundary or not.
        if answer is not None or not self._is_base:
            for cls in family(self._cls):
                if cls.__name__ == tag:
                    return archetype(cls)
        raise Invalid(f"its __type__ must be {self.name}, or derive from that")

    def _copy(self, value: dict[str, object], answer: Answer) -> object:
        copy: object = rebuild(self._cls, self.fields.read(value, answer))
        if isinstance(id := value.get("_jac_id"), str):
            vars(copy).update(_jac_id=id, _jac_foreign=True)
        return copy

    def schema(self, schemas: Schemas) -> Schema:
        return _named(self.name, self.fields, schemas)


archetype = per_class(Archetype)
