"""The state that one user's code runs against: a program's whole run, one test or one request."""

from __future__ import annotations

from contextvars import ContextVar

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from contextvars import Token

    from jacrt.graph import Root
    from jacrt.walk import Walk


class Session:
    """A root and the objects known by id. `with Session():` runs code against a new, empty graph."""

    def __init__(self) -> None:
        self.root: Root | None = None
        self.objects: dict[str, object] = {}
        self.after_commit: list[Callable[[], object]] = []
        self._tokens: list[Token[Session]] = []

    def __enter__(self) -> Session:
        self._tokens.append(_session.set(self))
        return self

    def __exit__(self, *error: object) -> None:
        _session.reset(self._tokens.pop())

    def find(self, id: str) -> object:
        """Return the object with an id, or None."""
        return self.objects.get(id)

    def keep(self, value: object) -> None:
        """Store an object, connected or not. Here nothing is stored."""

    def shared_root(self) -> Root | None:
        """Return the root that everyone shares, if there are several users."""
        return None

    def roots(self) -> list[Root]:
        """Return every root, if there are several users."""
        return []

    def report(self, value: object) -> None:
        """Deliver a reported value."""
        print(value)

    def forget(self, value: object) -> None:
        """Make a destroyed object unknown by its id."""
        self.objects.pop(getattr(value, "_jac_id", ""), None)

    def commit(self) -> None:
        """Run what waits for the graph to be stored."""
        while self.after_commit:
            self.after_commit.pop(0)()


_program = Session()
_session = ContextVar("session", default=_program)

# The session and the innermost walk follow the thread or task, so that walks can run side by side.
current = _session.get
walk: ContextVar[Walk | None] = ContextVar("walk", default=None)


def report(value: object) -> None:
    """`report value;`"""
    current().report(value)
    if (running := walk.get()) is not None:
        running.reports.append(value)
