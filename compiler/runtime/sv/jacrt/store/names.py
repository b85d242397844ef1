"""The names under which classes are stored, and the way back from them."""

from typing import TypeVar

from jacrt.classes import family
from jacrt.store import StoreError

T = TypeVar("T")

_found: dict[tuple[type, str, str], type] = {}


def stored_name(cls: type) -> tuple[str, str]:
    """Return a class's module and name. The runtime's own classes have no module, so that they may move."""
    return "" if cls.__module__.startswith("jacrt.") else cls.__module__, cls.__name__


def find_class(base: type[T], module: str, name: str) -> type[T] | None:
    """Return the class that stored data names, among those that derive from base. Nothing is imported.

    A module's name depends on how the program is built, so it only chooses between namesakes.
    """
    if known := _found.get((base, module, name)):
        return known
    namesakes = [cls for cls in family(base) if name in _names(cls)]
    exact = [cls for cls in namesakes if f"{module}.{name}" in (".".join(stored_name(cls)), *_aliases(cls))]
    stem = module.rpartition(".")[2]
    close = [cls for cls in namesakes if cls.__module__.rpartition(".")[2] == stem]
    candidates = exact[-1:] or close or namesakes
    if len(candidates) > 1:
        raise StoreError(f"several types could be the stored {module}.{name}: give one an @archetype_alias")
    if not candidates:
        return None
    _found[base, module, name] = candidates[0]
    return candidates[0]


def names_below(cls: type) -> list[str]:
    """Return every name under which an instance of a class may be stored."""
    return sorted({name for member in family(cls) for name in _names(member)})


def _aliases(cls: type) -> tuple[str, ...]:
    aliases: tuple[str, ...] = vars(cls).get("_jac_aliases", ())
    return aliases


def _names(cls: type) -> list[str]:
    return [cls.__name__, *(alias.rpartition(".")[2] for alias in _aliases(cls))]
