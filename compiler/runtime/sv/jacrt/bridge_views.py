"""Views of native values. Each reads and writes the value where it is, and keeps it alive."""

from __future__ import annotations

import types
from collections.abc import Iterator, MutableMapping, MutableSequence, MutableSet
from typing import Any, Self

# The native runtime's operations, by name. bridge_calls fills it in.
op: Any = types.SimpleNamespace()


class View:
    """A native value."""

    __slots__ = ("_handle",)
    _handle: Any

    @classmethod
    def of(cls, handle: Any) -> Self:
        view = object.__new__(cls)
        object.__setattr__(view, "_handle", handle)
        return view

    def __repr__(self) -> str:
        return str(op.repr(self._handle))

    def __str__(self) -> str:
        return str(op.text(self._handle))

    def __eq__(self, other: object) -> bool:
        try:
            return bool(op.equal(self._handle, other))
        except TypeError:  # the other cannot cross
            return NotImplemented

    def __hash__(self) -> int:
        return int(op.hash(self._handle))


class ContainerView(View):
    """A native list, dict or set. It has their methods."""

    __slots__ = ()

    def __len__(self) -> int:
        return int(op.length(self._handle))

    def __contains__(self, item: object) -> bool:
        return bool(op.contains(self._handle, item))

    def __iter__(self) -> Iterator[Any]:
        items: Iterator[Any] = op.iterate(self._handle)
        return items

    def __getattr__(self, name: str) -> Any:
        return op.member(self._handle, name)


class ItemsView(ContainerView):
    __slots__ = ()

    def __getitem__(self, key: Any) -> Any:
        return list(self)[key] if isinstance(key, slice) else op.item(self._handle, key)

    def __setitem__(self, key: Any, item: Any) -> None:
        op.set_item(self._handle, key, item)

    def __delitem__(self, key: Any) -> None:
        op.delete(self._handle, key)


class ListView(ItemsView, MutableSequence[Any]):
    __slots__ = ()

    def insert(self, index: int, item: Any) -> None:
        op.member(self._handle, "insert")(index, item)

    def _jac_copy(self) -> list[Any]:
        return list(self)

    def sort(self, **options: Any) -> None:
        for index, item in enumerate(sorted(self, **options)):
            self[index] = item

    def __add__(self, other: Any) -> list[Any]:
        return [*self, *other]

    def __radd__(self, other: Any) -> list[Any]:
        return [*other, *self]


class DictView(ItemsView, MutableMapping[Any, Any]):
    __slots__ = ()


class SetView(ContainerView, MutableSet[Any]):
    __slots__ = ()

    @classmethod
    def _from_iterable(cls, items: Any) -> set[Any]:
        return set(items)

    def add(self, item: Any) -> None:
        op.member(self._handle, "add")(item)

    def discard(self, item: Any) -> None:
        op.member(self._handle, "discard")(item)


class IteratorView(View):
    __slots__ = ()

    def __iter__(self) -> Self:
        return self

    def __next__(self) -> Any:
        found = op.next(self._handle)
        if found is None:
            raise StopIteration
        return found[0]


class ObjectView(View):
    """A native object. Its fields, properties and methods are attributes."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        return op.member(self._handle, name)

    def __setattr__(self, name: str, value: Any) -> None:
        op.set_member(self._handle, name, value)

    def _jac_copy(self) -> dict[str, Any]:
        """Return the object as a response holds it."""
        cls: Any = type(self)
        fields = {name: getattr(self, name) for name in cls._fields if hasattr(self, name)}
        return {"__type__": cls.__name__, "_jac_type": cls.__name__, **fields}

    def __bool__(self) -> bool:
        return bool(op.truth(self._handle))

    def __iter__(self) -> Iterator[Any]:
        items: Iterator[Any] = op.iterate(self._handle)
        return items


def forward(name: str) -> Any:
    """Return a special method that calls the native object's. Python looks for those only on the class."""

    def method(self: View, *args: Any) -> Any:
        try:
            target = op.member(self._handle, name)
        except AttributeError:
            if name[2:-2] in OPERATORS:
                return NotImplemented
            raise TypeError(f"{type(self).__name__!r} object has no {name}") from None
        return target(*args)

    return method


ARITHMETIC = "add sub mul truediv floordiv mod pow matmul and or xor lshift rshift".split()
OPERATORS = [*ARITHMETIC, *("r" + name for name in ARITHMETIC), "lt", "le", "gt", "ge"]
for special in (*OPERATORS, *"neg pos abs invert len getitem setitem delitem contains call".split()):
    setattr(ObjectView, f"__{special}__", forward(f"__{special}__"))
