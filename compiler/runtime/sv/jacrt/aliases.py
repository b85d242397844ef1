"""`type Name = Value`, whose value is not evaluated until something asks for it."""

import inspect
import sys
from collections.abc import Callable
from types import GenericAlias
from typing import Any, TypeVar, Union


class _Alias:
    """Stands in for `typing.TypeAliasType`, which Python 3.11 lacks."""

    def __init__(self, name: str, value: Callable[..., object], parameters: list[str]) -> None:
        self.__name__ = name
        self.__type_params__ = tuple(map(TypeVar, parameters))
        self._value = value

    @property
    def __value__(self) -> object:
        return self._value(*self.__type_params__)

    def __repr__(self) -> str:
        return self.__name__

    def __getitem__(self, arguments: object) -> GenericAlias:
        origin: Any = self
        return GenericAlias(origin, arguments)

    def __or__(self, other: object) -> object:
        return Union[self, other]  # noqa: UP007 (this is what | does)

    def __ror__(self, other: object) -> object:
        return Union[other, self]  # noqa: UP007


def alias(name: str, value: Callable[..., object]) -> object:
    """Make an alias. `value` takes the type parameters and returns the type."""
    parameters = list(inspect.signature(value).parameters)
    if sys.version_info < (3, 12):
        return _Alias(name, value, parameters)
    listed = ", ".join(parameters)
    namespace = {"__name__": value.__module__, "__value__": value}
    exec(f"type {name}{f'[{listed}]' if listed else ''} = __value__({listed})", namespace)
    return namespace[name]
