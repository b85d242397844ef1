"""Entry and exit abilities: how they are declared, inherited and matched."""

from __future__ import annotations

from jacrt.objects import Obj

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, ClassVar, TypeVar

    Ability = Callable[[Any, Any], Any]
    Trigger = Callable[[], Any]
    F = TypeVar("F", bound=Ability)

ENTRY = "_jac_on_entry"
EXIT = "_jac_on_exit"


def on_entry(trigger: Trigger | None = None) -> Callable[[F], F]:
    """Mark `can … with Type entry`. The type comes from a function, as it may be declared later."""
    return _marker(ENTRY, trigger)


def on_exit(trigger: Trigger | None = None) -> Callable[[F], F]:
    """Mark `can … with Type exit`."""
    return _marker(EXIT, trigger)


def _marker(event: str, trigger: Trigger | None) -> Callable[[F], F]:
    def mark(ability: F) -> F:
        setattr(ability, event, trigger)
        return ability

    return mark


class Actor(Obj):
    """A node, an edge or a walker: something that can have abilities."""

    _jac_base = True
    _jac_abilities: ClassVar[dict[tuple[str, str], Ability]] = {}

    def __init_subclass__(cls, **options: Any) -> None:
        cls._jac_abilities = cls._jac_abilities | {
            (event, name): member
            for name, member in vars(cls).items()
            for event in (ENTRY, EXIT)
            if callable(member) and event in getattr(member, "__dict__", ())
        }
        super().__init_subclass__(**options)


def select(owner: type[Actor], event: str, other: type | None) -> list[Ability]:
    """Return the abilities whose type matches `other`, or those without a type if it is None."""
    selected = []
    for (kind, _), ability in owner._jac_abilities.items():
        if kind == event and _matches(getattr(ability, event), other):
            selected.append(ability)
    return selected


def _matches(trigger: Trigger | None, other: type | None) -> bool:
    wanted = trigger and trigger()
    if isinstance(wanted, Obj):
        name = type(wanted).__name__
        raise TypeError(f"an ability's trigger must be a type, not a value: write `with {name} entry`")
    if wanted is None or other is None:
        return wanted is other
    return issubclass(other, wanted)
