"""What lowered code needs from a runtime. Programs cannot name these."""

def write_out(text: str) -> None;
def flush_out -> None;
def text[T](x: T) -> str;  # str(x)
def type_name[T](x: T) -> str;
def class_of[T](x: T) -> any;  # type(x): it has a __name__, prints, and equals its class
def pow_mod(base: int, exp: int, mod: int) -> int;
def sum_floats(items: list[float], start: float) -> float;  # compensated, as in CPython 3.12
def percent_format[T](template: str, args: T) -> str;

# Sorts in place, stably, with "<" on the items or on their keys.
def sort[T](items: list[T], reverse: bool) -> None;
def sort_by[T, K](items: list[T], keys: list[K], reverse: bool) -> None;

# An iterator over a built-in container, a str, bytes, a range, an iterator or any.
def iterate[C, T](source: C) -> Iterator[T];
# An iterator that calls step until it returns None.
def iterator_from[T](step: Callable[[], tuple[T] | None]) -> Iterator[T];
def advance[T](items: Iterator[T]) -> bool;
def current[T](items: Iterator[T]) -> T;  # the item that advance reached

# Operations on untyped values that have no node of their own in the core language.
def any_len(x: any) -> int;
def any_contains(x: any, item: any) -> bool;
def any_slice(x: any, low: int | None, high: int | None, step: int | None) -> any;
def any_delete(x: any, key: any) -> None;
def any_has_member(x: any, name: str) -> bool;
def any_update(x: any, y: any) -> any;  # x += y, which extends a list in place

def instance_of(x: any, kind: any) -> bool;  # isinstance with a JavaScript class; client only

def enum_name[E](member: E) -> str;
def enum_ordinal[E](member: E) -> int;

# The graph. A direction is 0 for outgoing, 1 for incoming and 2 for both.
def graph_root -> Root;
def graph_link(source: Node, target: Node, link: Edge, undirected: bool) -> None;
def graph_unlink(link: Edge) -> None;
def graph_destroy(place: any) -> None;
def graph_edges(origin: Node, direction: int) -> list[Edge];  # a new list, in order of creation
def graph_far_end(link: Edge, origin: Node) -> Node;
def graph_drop_repeats[T](places: list[T]) -> None;  # in place, by identity, keeping the first
def walker_spawn(visitor_: Walker, places: list[any]) -> None;
def walker_visit(visitor_: Walker, places: list[any], position: int) -> bool;  # whether it queued any
def walker_disengage(visitor_: Walker) -> None;
def walker_disengaged(visitor_: Walker) -> bool;
def report_value(value: any) -> None;  # prints it, and adds it to the running walker's reports

# Between codespaces, by "MODULE:NAME"; native only.
def bridge_offer(name: str, value: any) -> None;
def bridge_find(name: str) -> any;  # a function of the server or the client
