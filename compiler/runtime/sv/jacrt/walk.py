"""Walkers, and the order in which a walk runs abilities."""

from __future__ import annotations

from collections import deque
from types import CoroutineType

from jacrt import session
from jacrt.abilities import ENTRY, EXIT, Actor, select
from jacrt.graph import Edge, Node, ready, root
from jacrt.objects import field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, ClassVar

    from jacrt.abilities import Ability

    Place = Node | Edge
    Steps = list[tuple[Ability, bool]]  # each ability, and whether it is the walker's own


class Walker(Actor):
    """The base of every `walker`."""

    _jac_base = True
    _jac_async = False
    _jac_remote = False  # of another service, where it walks as soon as it is made
    _jac_plans: ClassVar[dict[type, tuple[Steps, Steps]]]
    if TYPE_CHECKING:  # without an annotation, so that it is no argument of the constructor
        reports = list[Any]()

    def __init_subclass__(cls, **options: Any) -> None:
        cls._jac_plans = {}
        if "reports" not in cls.__annotations__:
            cls.__annotations__["reports"] = list
            cls.reports = field(default_factory=list, init=False, repr=False)
        super().__init_subclass__(**options)


class Walk:
    """One spawn of a walker. As a context manager it is the innermost walk."""

    def __init__(self, walker: Walker, start: list[Place]) -> None:
        self.walker = walker
        self.queue = deque(start)
        self.reports: list[Any] = []
        self.disengaged = False

    def __enter__(self) -> Iterator[object]:
        self._token = session.walk.set(self)
        return self._run()

    def __exit__(self, *error: object) -> None:
        session.walk.reset(self._token)
        if (outer := session.walk.get()) is not None:
            outer.reports += self.reports
        else:
            self.walker.reports = self.reports

    def _run(self) -> Iterator[object]:
        """Run the abilities, and yield what each returns so that an async walk can await it."""
        walker = self.walker
        for steps, place in self._schedule():
            for ability, own in steps:
                yield ability(walker, place) if own else ability(place, walker)
                if self.disengaged:
                    return

    def _schedule(self) -> Iterator[tuple[Steps, Place]]:
        queue, kind = self.queue, type(self.walker)
        if not queue:
            return
        plans = kind._jac_plans
        entered: list[Place] = []
        last = queue[0]
        yield [(ability, True) for ability in select(kind, ENTRY, None)], last
        while queue or entered:
            if queue:
                last = queue.popleft()
                entries, exits = plans.get(type(last)) or _plan(kind, type(last))
                if exits:
                    entered.append(last)
                yield entries, last
            else:
                place = entered.pop()
                yield plans[type(place)][1], place
        yield [(ability, True) for ability in select(kind, EXIT, None)], last


def _plan(walker: type[Walker], place: type[Place]) -> tuple[Steps, Steps]:
    groups: list[tuple[type[Actor], type | None]] = [(walker, place), (place, None), (place, walker)]
    plan = walker._jac_plans[place] = (
        [(each, owner is walker) for owner, other in groups for each in select(owner, ENTRY, other)],
        [(each, owner is walker) for owner, other in groups[::-1] for each in select(owner, EXIT, other)],
    )
    return plan


def spawn(left: Any, right: Any) -> Any:
    """`left spawn right`, with the walker on either side."""
    walker, start = (left, right) if isinstance(left, Walker) else (right, left)
    if not isinstance(walker, Walker):
        raise TypeError(f"spawn needs a walker, not {type(left).__name__} and {type(right).__name__}")
    if walker._jac_remote:
        return _walked_remotely(walker, start)
    places: list[Place] = []
    for place in _as_places(start):
        places.append(place)
        if isinstance(place, Edge):
            if place._jac_link is None:
                raise ValueError("cannot spawn on an edge that connects no nodes")
            places.append(place._jac_link.target)
    walk = Walk(walker, places)
    if walker._jac_async:
        return _walk_async(walk)
    with walk as results:
        for _ in results:
            pass
    return walker


def _walked_remotely(walker: Walker, start: object) -> Any:
    if start is not root():
        raise TypeError(f"{type(walker).__name__} belongs to another service, and walks only from its root")
    return ready(walker) if walker._jac_async else walker


async def _walk_async(walk: Walk) -> Walker:
    with walk as results:
        for result in results:
            if isinstance(result, CoroutineType):
                await result
    return walk.walker


def visit(targets: Any, at: int = -1) -> bool:
    """`visit :at: targets;`, which tells whether anything was queued."""
    walk = session.walk.get()
    if walk is None or targets is None:
        return False
    places, queue = _as_places(targets), walk.queue
    if at == -1:
        queue.extend(places)
    else:
        index = min(at, len(queue)) if at >= 0 else max(len(queue) + at + 1, 0)
        queue.rotate(-index)
        queue.extendleft(reversed(places))
        queue.rotate(index)
    return bool(places)


def disengage() -> None:
    """End the innermost walk once the running ability returns."""
    if (walk := session.walk.get()) is not None:
        walk.disengaged = True


def _as_places(value: Any) -> list[Place]:
    if isinstance(value, (Node, Edge)):
        return [value]
    places = list(value) if hasattr(value, "__iter__") else [value]
    for place in places:
        if not isinstance(place, (Node, Edge)):
            raise TypeError(f"a walker can go to a node or an edge, not to {type(place).__name__}")
    return places
