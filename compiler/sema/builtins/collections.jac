"""The containers.

__new__ is what calling the class does. __slice__ is x[low:high:step], and __setslice__ and
__delslice__ assign to and delete it. Indexing, comparison and iteration need no declaration.
"""

class Iterable[T] {}

class Iterator[T] {}

class list[T] {
    @lowered static def __new__(items: Iterable[T] = ..., /) -> list[T];
    def __len__ -> int;
    def __contains__(item: T) -> bool;
    def __add__(other: list[T]) -> list[T];
    def __mul__(times: int) -> list[T];
    def __imul__(times: int) -> list[T];
    def __delitem__(index: int) -> None;
    def __slice__(low: int | None, high: int | None, step: int | None) -> list[T];
    def __setslice__(low: int | None, high: int | None, step: int | None, items: Iterable[T]) -> None;
    def __delslice__(low: int | None, high: int | None, step: int | None) -> None;
    def append(item: T, /) -> None;
    def extend(items: Iterable[T], /) -> None;
    def insert(index: int, item: T, /) -> None;
    def remove(item: T, /) -> None;
    def pop(index: int = -1, /) -> T;
    def clear -> None;
    def index(item: T, start: int = 0, stop: int | None = None, /) -> int;
    def count(item: T, /) -> int;
    def reverse -> None;
    def copy -> list[T];
    @lowered def sort[K](*, key: Callable[[T], K] = ..., reverse: bool = False) -> None;
}

"""tuple[T, ...]. A tuple of known length converts to it to use these."""
class `tuple[T] {
    static def __new__(items: Iterable[T], /) -> tuple[T, ...];
    def __len__ -> int;
    def __contains__(item: T) -> bool;
    def __add__(other: tuple[T, ...]) -> tuple[T, ...];
    def __mul__(times: int) -> tuple[T, ...];
    def __slice__(low: int | None, high: int | None, step: int | None) -> tuple[T, ...];
    def index(item: T, /) -> int;
    def count(item: T, /) -> int;
}

class dict[K, V] {
    @lowered static def __new__(other: dict[K, V] = ..., /) -> dict[K, V];
    @lowered static def __new__(pairs: Iterable[tuple[K, V]], /) -> dict[K, V];
    @lowered static def __new__(**entries: V) -> dict[str, V];
    @lowered static def fromkeys(keys: Iterable[K], /) -> dict[K, any];
    @lowered static def fromkeys(keys: Iterable[K], value: V, /) -> dict[K, V];
    def __len__ -> int;
    def __contains__(key: K) -> bool;
    def __or__(other: dict[K, V]) -> dict[K, V];
    def __delitem__(key: K) -> None;
    def get(key: K, /) -> V | None;
    @named("or") def get(key: K, `default: V, /) -> V;
    @lowered def get[D](key: K, `default: D, /) -> V | D;
    def pop(key: K, /) -> V;
    @lowered def pop(key: K, `default: V, /) -> V;
    @lowered def pop[D](key: K, `default: D, /) -> V | D;
    def popitem -> tuple[K, V];
    def setdefault(key: K, `default: V, /) -> V;
    def update(other: dict[K, V], /) -> None;
    @lowered def update(pairs: Iterable[tuple[K, V]], /) -> None;
    def clear -> None;
    def copy -> dict[K, V];
    # A view can be iterated, measured, searched and printed where it is made, but not stored.
    @lowered def keys -> Iterable[K];
    @lowered def values -> Iterable[V];
    @lowered def items -> Iterable[tuple[K, V]];
}

class set[T] {
    @lowered static def __new__(items: Iterable[T] = ..., /) -> set[T];
    def __len__ -> int;
    def __contains__(item: T) -> bool;
    def __or__(other: set[T]) -> set[T];
    def __and__(other: set[T]) -> set[T];
    def __sub__(other: set[T]) -> set[T];
    def __xor__(other: set[T]) -> set[T];
    def __ior__(other: set[T]) -> set[T];
    def __iand__(other: set[T]) -> set[T];
    def __isub__(other: set[T]) -> set[T];
    def __ixor__(other: set[T]) -> set[T];
    def add(item: T, /) -> None;
    def remove(item: T, /) -> None;
    def discard(item: T, /) -> None;
    def pop -> T;
    def clear -> None;
    def copy -> set[T];
    def union(other: Iterable[T], /) -> set[T];
    def intersection(other: Iterable[T], /) -> set[T];
    def difference(other: Iterable[T], /) -> set[T];
    def symmetric_difference(other: Iterable[T], /) -> set[T];
    def update(other: Iterable[T], /) -> None;
    def intersection_update(other: Iterable[T], /) -> None;
    def difference_update(other: Iterable[T], /) -> None;
    def symmetric_difference_update(other: Iterable[T], /) -> None;
    def issubset(other: Iterable[T], /) -> bool;
    def issuperset(other: Iterable[T], /) -> bool;
    def isdisjoint(other: Iterable[T], /) -> bool;
}

class frozenset[T] {
    @lowered static def __new__ -> frozenset[T];
    static def __new__(items: Iterable[T], /) -> frozenset[T];
    def __len__ -> int;
    def __contains__(item: T) -> bool;
    def __or__(other: frozenset[T]) -> frozenset[T];
    def __and__(other: frozenset[T]) -> frozenset[T];
    def __sub__(other: frozenset[T]) -> frozenset[T];
    def __xor__(other: frozenset[T]) -> frozenset[T];
    def copy -> frozenset[T];
    def union(other: Iterable[T], /) -> frozenset[T];
    def intersection(other: Iterable[T], /) -> frozenset[T];
    def difference(other: Iterable[T], /) -> frozenset[T];
    def symmetric_difference(other: Iterable[T], /) -> frozenset[T];
    def issubset(other: Iterable[T], /) -> bool;
    def issuperset(other: Iterable[T], /) -> bool;
    def isdisjoint(other: Iterable[T], /) -> bool;
}

class range {
    @lowered static def __new__(stop: int, /) -> range;
    static def __new__(start: int, stop: int, step: int = 1, /) -> range;
    @property def start -> int;
    @property def stop -> int;
    @property def step -> int;
    def __len__ -> int;
    def __contains__(item: int) -> bool;
    def __getitem__(index: int) -> int;
    def __slice__(low: int | None, high: int | None, step: int | None) -> range;
    def index(item: int, /) -> int;
    def count(item: int, /) -> int;
}
