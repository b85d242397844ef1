"""What storage and the wire both ask about classes."""

import dataclasses
from collections.abc import Callable
from functools import cache
from typing import TypeVar

T = TypeVar("T")


def family(base: type) -> list[type]:
    """Return a class and all that derive from it by now."""
    members = [base]
    for member in members:
        members += type.__subclasses__(member)
    return list(dict.fromkeys(members))


def per_class(function: Callable[[type], T]) -> Callable[[type], T]:
    """Remember a function's result for each class."""
    return cache(function)


@per_class
def field_names(cls: type) -> tuple[str, ...]:
    """Return the `has` fields of an archetype, or the fields of a dataclass."""
    return tuple(field.name for field in dataclasses.fields(cls)) if dataclasses.is_dataclass(cls) else ()


def has_default(field: "dataclasses.Field[object]") -> bool:
    """Tell whether a field gets a value without an argument."""
    return field.default is not dataclasses.MISSING or field.default_factory is not dataclasses.MISSING


def default_of(field: "dataclasses.Field[object]") -> object:
    """Evaluate a field's default."""
    return field.default if field.default_factory is dataclasses.MISSING else field.default_factory()


def rebuild(cls: type[T], values: dict[str, object]) -> T:
    """Make an object that existed before, so without its `init` and `postinit`. Defaults fill the gaps."""
    made = object.__new__(cls)
    state = vars(made)
    state.update(values)
    if dataclasses.is_dataclass(cls) and len(values) < len(field_names(cls)):
        for field in dataclasses.fields(cls):
            if field.name not in state and has_default(field):
                state[field.name] = default_of(field)
    return made
