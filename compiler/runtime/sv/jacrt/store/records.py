"""What a transaction knows about each object that it has loaded."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from jacrt.builtins import AccessLevel
from jacrt.objects import Obj
from jacrt.store import Forbidden
from jacrt.store.values import UNREAD, read

if TYPE_CHECKING:
    from jacrt.store.transaction import Transaction

NO_ACCESS, READ, CONNECT, WRITE = (level.value for level in AccessLevel)


@dataclass(slots=True, eq=False)
class Record:
    """Kept in its object as `_jac_record`."""

    transaction: Transaction | None  # None once that has ended
    value: Obj
    id: str
    level: int  # what the transaction's user may do with it
    saved: str  # its fields as JSON; it has changed if they now give another text
    deleted: bool = False

    @property
    def live(self) -> Transaction:
        """The transaction, which must still be running."""
        if self.transaction is None:
            name = type(self.value).__name__
            raise RuntimeError(f"this {name} is from an earlier request: keep its jid, and find it with jobj")
        return self.transaction

    def require(self, level: int, doing: str) -> None:
        """Refuse what takes more than the user was granted."""
        if self.level < level:
            raise Forbidden(f"you may not {doing} this {type(self.value).__name__}")


def record_of(value: object) -> Record | None:
    """Return the record of an object that is stored."""
    record: Record | None = vars(value).get("_jac_record")
    return record


_NO_DEFAULT = object()


class LazyField:
    """Stands in a class for a field that refers to other stored objects, and loads them at first use.

    It has no `__set__`, so an object that holds the field's value never comes here.
    """

    def __init__(self, name: str, default: object) -> None:
        self._name = name
        self._default = default

    @classmethod
    def install(cls, owner: type, name: str) -> None:
        """Put one in a class, unless it has it."""
        if not isinstance(vars(owner).get(name), cls):
            setattr(owner, name, cls(name, getattr(owner, name, _NO_DEFAULT)))

    def __get__(self, value: Any, owner: type) -> object:
        state = {} if value is None else vars(value)
        if self._name not in state.get(UNREAD, ()):
            if self._default is _NO_DEFAULT:
                raise AttributeError(f"{owner.__name__!r} object has no attribute {self._name!r}")
            return self._default
        record: Record = state["_jac_record"]
        transaction = record.live
        unchanged = transaction.text_of(value) == record.saved
        state[self._name] = read(state[UNREAD][self._name], transaction.follow)
        del state[UNREAD][self._name]
        if unchanged:  # a reference to something deleted reads as None, which is not the program's doing
            record.saved = transaction.text_of(value)
        return state[self._name]
