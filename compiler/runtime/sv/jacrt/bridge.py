"""Gives server code the native declarations of a module. It loads the native code on first use."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

# The globals of each module that has native code, also if it runs as __main__.
namespaces: dict[str, dict[str, Any]] = {}


class Unlinked(ImportError):
    """The program does not hold a native declaration."""


def attach(module: str, names: tuple[str, ...]) -> Callable[[str], Any]:
    """Return the __getattr__ of the calling module, whose native code declares the names."""
    namespace = namespaces[module] = sys._getframe(1).f_globals

    def find(name: str) -> Any:
        if name == "__all__":
            return [name for name in (*namespace, *names) if not name.startswith("_")]
        if name not in names:
            raise AttributeError(f"module {module!r} has no attribute {name!r}")
        from jacrt import bridge_calls

        namespace[name] = bridge_calls.declaration(module, name)
        return namespace[name]

    return find


def own(find: Callable[[str], Any], name: str) -> Any:
    """Return a native declaration for its own module, whose code may only use the name for something else."""
    try:
        return find(name)
    except Unlinked as error:
        reason = error

    def unlinked(*args: Any, **keywords: Any) -> NoReturn:
        raise reason

    return unlinked
