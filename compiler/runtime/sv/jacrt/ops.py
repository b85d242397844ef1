"""The operators and declarations of Jac that Python has no syntax for."""

from __future__ import annotations

import sys
from builtins import slice as slice  # for code that has a variable of this name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, TypeVar

    T = TypeVar("T")


def attr(value: object, name: str) -> Any:
    """`value?.name`"""
    return None if value is None else getattr(value, name, None)


def item(value: Any, key: object) -> Any:
    """`value?[key]`"""
    try:
        return value[key]
    except (LookupError, TypeError):
        return None


def where(items: Iterable[T], test: Callable[[T], object]) -> list[T]:
    """`items[?test]`"""
    return [each for each in items if test(each)]


def assign_each(items: Any, /, **fields: object) -> Any:
    """`items(=name=value)`"""
    for each in items:
        for name, value in fields.items():
            setattr(each, name, value)
    return items


def destroy(*values: object) -> None:
    """Take the values that are nodes or edges out of their graph."""
    for value in values:
        if remove := getattr(type(value), "_jac_destroy", None):
            remove(value)


def del_item(container: Any, key: object) -> None:
    """`del container[key]`"""
    # Reading a missing key of a defaultdict would create it.
    destroy(dict.get(container, key) if isinstance(container, dict) else item(container, key))
    del container[key]


def del_attr(owner: object, name: str) -> None:
    """`del owner.name`"""
    destroy(getattr(owner, name, None))
    delattr(owner, name)


MISSING = object()


def require(argument: object, name: str) -> None:
    """Refuse a call that left out a required parameter which follows an optional one."""
    if argument is MISSING:
        raise TypeError(f"{sys._getframe(1).f_code.co_qualname}() missing required argument: {name!r}")


def abstract(method: T) -> T:
    """Mark a method as `abs`, as `abc.abstractmethod` does."""
    vars(method)["__isabstractmethod__"] = True
    return method


def sem(text: str, members: dict[str, str]) -> Callable[[T], T]:
    """Attach the `sem` texts of a declaration and of its fields or parameters."""

    def attach(target: Any) -> Any:
        target._jac_semstr = text
        target._jac_semstr_inner = members
        return target

    return attach


def load(module: str, name: str = "") -> Any:
    """Import a module, or a name from it, when an import statement cannot spell the module."""
    loaded = __import__(module, fromlist=[name or "__name__"])
    if name and not hasattr(loaded, name):
        raise ImportError(f"cannot import name {name!r} from {module!r}")
    return getattr(loaded, name) if name else loaded


def include(module: str) -> None:
    """Copy the public names of such a module into the calling one."""
    names = vars(load(module))
    public = names.get("__all__", [name for name in names if not name.startswith("_")])
    sys._getframe(1).f_globals.update({name: load(module, name) for name in public})
