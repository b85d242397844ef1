"""The names about objects and services that Jac code uses without importing them."""

from __future__ import annotations

import os
from dataclasses import dataclass
from enum import Enum, StrEnum

from jacrt import session
from jacrt.objects import Obj

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, TypeVar

    from jacrt.graph import Root

    T = TypeVar("T")


def jid(value: Obj) -> str:
    """Return an object's id, 32 hexadecimal digits, by which `jobj` finds it."""
    if not isinstance(value, Obj):
        raise TypeError(f"jid needs an obj, node, edge or walker, not {type(value).__name__}")
    state = vars(value)
    if "_jac_id" not in state:
        state["_jac_id"] = os.urandom(16).hex()
        session.current().objects[state["_jac_id"]] = value
    identity: str = state["_jac_id"]
    return identity


def jobj(id: str) -> Any:
    """Return the object with an id, or None. The id "root" names the root."""
    from jacrt.graph import root

    return root() if id == "root" else session.current().find(_plain_id(id))


def _plain_id(id: object) -> str:
    return str(id).replace("-", "").lower()


def allroots() -> list[Root]:
    """Return every user's root."""
    from jacrt.graph import root

    return session.current().roots() or [root()]


def save(value: Obj) -> None:
    """Keep an object for as long as the graph lasts, connected or not."""
    jid(value)
    session.current().keep(value)


def commit(value: Obj | None = None) -> None:
    """End a unit of work on the graph, and run what `on_commit` was given."""
    session.current().commit()


def on_commit(callback: Callable[[], object]) -> None:
    """Call a function at the next `commit`."""
    session.current().after_commit.append(callback)


class AccessLevel(Enum):
    """What other users may do with an object."""

    NO_ACCESS = -1
    READ = 0
    CONNECT = 1
    WRITE = 2


NoPerm, ReadPerm, ConnectPerm, WritePerm = list(AccessLevel)


EVERYONE = ""


def grant(archetype: Obj, level: AccessLevel | int | str = ReadPerm) -> None:
    """Say what every other user may do with an object."""
    allow_root(archetype, EVERYONE, level)


def allow_root(archetype: Obj, root_id: object, level: AccessLevel | int | str = ReadPerm) -> None:
    """Say what the user with one root may do with an object."""
    vars(archetype).setdefault("_jac_grants", {})[_plain_id(root_id)] = access_level(level)


def disallow_root(archetype: Obj, root_id: object, level: object = None) -> None:
    """Undo `allow_root`, whatever its level was."""
    vars(archetype).setdefault("_jac_grants", {})[_plain_id(root_id)] = None


def access_level(level: AccessLevel | int | str) -> AccessLevel:
    """Return the level with a number or a name."""
    return AccessLevel[level.upper()] if isinstance(level, str) else AccessLevel(level)


def revoke(archetype: Obj) -> None:
    """Undo `grant`."""
    grant(archetype, NoPerm)


class APIProtocol(StrEnum):
    """How an endpoint is reached."""

    HTTP = "http"
    WEBHOOK = "webhook"
    WEBSOCKET = "websocket"


class ScheduleTrigger(StrEnum):
    """Whether a schedule is fixed in the source."""

    STATIC = "static"
    DYNAMIC = "dynamic"


@dataclass
class RestSpecs:
    """The arguments of `@restspec`."""

    method: str = ""
    path: str = ""
    protocol: APIProtocol = APIProtocol.HTTP
    broadcast: bool = False

    @staticmethod
    def of(target: object) -> RestSpecs:
        """Return what was recorded on a function or a walker, which does not inherit its base's."""
        return getattr(target, "__dict__", {}).get("restspec") or RestSpecs()

    def address(self, usual: str) -> tuple[str, str]:
        """Return the method and the path, given the path that the endpoint has without one."""
        return str(self.method or "POST").upper(), "/" + self.path.lstrip("/") if self.path else usual


@dataclass
class ScheduleSpec:
    """The arguments of `@schedule`."""

    date: str | None = None
    interval: float | None = None
    cron: str | None = None
    trigger: ScheduleTrigger = ScheduleTrigger.STATIC


def restspec(**options: Any) -> Callable[[T], T]:
    """Record how a server is to expose a function or a walker."""
    return _recorder("restspec", RestSpecs(**options))


def schedule(trigger: str = ScheduleTrigger.STATIC, **options: Any) -> Callable[[T], T]:
    """Record when a server is to run a function or a walker."""
    return _recorder("schedule_spec", ScheduleSpec(trigger=ScheduleTrigger(trigger), **options))


def archetype_alias(old_name: str) -> Callable[[T], T]:
    """Record the name under which an archetype used to be stored."""

    def record(target: T) -> T:
        return _recorder("_jac_aliases", (*vars(target).get("_jac_aliases", ()), old_name))(target)

    return record


def _recorder(name: str, value: object) -> Callable[[T], T]:
    def record(target: T) -> T:
        setattr(target, name, value)
        return target

    return record


def new(cls: Callable[..., T], *arguments: object) -> T:
    """Construct a value in the way that client code must."""
    return cls(*arguments)
