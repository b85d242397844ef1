"""Nodes, edges and walkers for Python programs. They share one graph with compiled Jac code."""

import dataclasses
import inspect
from collections.abc import Callable, Iterable
from enum import Enum
from typing import Any, Self, TypeVar

from jacrt import abilities, graph, ops, session, threads, walk
from jacrt.builtins import allow_root, commit, disallow_root, save
from jacrt.builtins import allroots as get_all_root
from jacrt.builtins import grant as perm_grant
from jacrt.builtins import jid as object_ref
from jacrt.builtins import jobj as get_object
from jacrt.builtins import revoke as perm_revoke
from jacrt.drawing import printgraph
from jacrt.graph import Edge, GenericEdge, Node, Root, root
from jacrt.jsx import JsxElement
from jacrt.objects import Obj
from jacrt.ops import item as safe_subscript
from jacrt.ops import sem
from jacrt.threads import wait as thread_wait
from jacrt.walk import Walker, spawn

__all__ = [
    "Edge",
    "EdgeDir",
    "GenericEdge",
    "JsxElement",
    "Node",
    "OPath",
    "Obj",
    "Root",
    "Walker",
    "allow_root",
    "assign_all",
    "build_edge",
    "commit",
    "connect",
    "destroy",
    "disallow_root",
    "disconnect",
    "disengage",
    "field",
    "filter_on",
    "get_all_root",
    "get_object",
    "log_report",
    "object_ref",
    "on_entry",
    "on_exit",
    "perm_grant",
    "perm_revoke",
    "printgraph",
    "refs",
    "root",
    "safe_subscript",
    "save",
    "sem",
    "spawn",
    "thread_run",
    "thread_wait",
    "visit",
]

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., Any])
Assignments = tuple[Iterable[str], Iterable[object]]
EdgeKind = type[Edge] | Edge | None


class EdgeDir(Enum):
    """The way an edge points, seen from a node."""

    IN = "<--"
    OUT = "-->"
    ANY = "<-->"


class OPath:
    """A path through the graph, built a hop at a time and followed by `refs`."""

    def __init__(self, origin: Node | list[Any]) -> None:
        self._origin = origin
        self._hops: list[tuple[Any, ...]] = []
        self._edges = False
        self._for_visit = False

    def edge_out(self, edge: Any = None, node: Any = None, *, nd: Any = None) -> Self:
        """Follow outgoing edges. Each filter is a test, a type, a value or a list of values."""
        return self._hop(EdgeDir.OUT, edge, node, nd)

    def edge_in(self, edge: Any = None, node: Any = None, *, nd: Any = None) -> Self:
        """Follow incoming edges."""
        return self._hop(EdgeDir.IN, edge, node, nd)

    def edge_any(self, edge: Any = None, node: Any = None, *, nd: Any = None) -> Self:
        """Follow edges in both directions."""
        return self._hop(EdgeDir.ANY, edge, node, nd)

    def edge(self) -> Self:
        """End on the last hop's edges instead of its nodes."""
        self._edges = True
        return self

    def visit(self) -> Self:
        """Let each of those edges be followed by its far node, as `visit` wants them."""
        self._for_visit = True
        return self

    def _hop(self, direction: EdgeDir, *filters: Any) -> Self:
        self._hops.append((direction.value, *filters))
        return self


def refs(path: OPath | Node | list[Any]) -> list[Any]:
    """Follow a path, or the outgoing edges of nodes."""
    if not isinstance(path, OPath):
        path = OPath(path).edge_out()
    places: list[Any] = graph.as_nodes(path._origin)
    for hop in path._hops[:-1]:
        places = graph.nodes(places, *hop)
    last = graph.nodes if not path._edges else graph.route if path._for_visit else graph.edges
    return last(places, *path._hops[-1]) if path._hops else places


def connect(
    left: Node | list[Any],
    right: Node | list[Any],
    edge: EdgeKind = None,
    undir: bool = False,
    conn_assign: Assignments | None = None,
    edges_only: bool = False,
) -> list[Any]:
    """Connect each left node to each right one. Return the right nodes, or the new edges."""
    build, targets = build_edge(undir, edge, conn_assign), graph.as_nodes(right)
    made = [build(source, target) for source in graph.as_nodes(left) for target in targets]
    return made if edges_only else targets


def build_edge(
    is_undirected: bool, conn_type: EdgeKind, conn_assign: Assignments | None
) -> Callable[[Node, Node], Edge]:
    """Return a function that connects two nodes and returns the edge."""
    fields = dict(zip(*conn_assign, strict=True)) if conn_assign else None
    return lambda source, target: (
        graph.Link(source, target, graph.make_edge(conn_type, fields), is_undirected).edge
    )


def disconnect(
    left: Node | list[Any],
    right: Node | list[Any],
    dir: EdgeDir = EdgeDir.OUT,
    filter: Callable[[Any], object] | None = None,
) -> bool:
    """Remove the edges between nodes, and tell whether there were any."""
    return graph.disconnect(left, right, dir.value, filter)


def destroy(objs: Obj | list[Any]) -> None:
    """Take nodes or edges out of their graph."""
    ops.destroy(*(objs if isinstance(objs, list) else [objs]))


def on_entry(func: F) -> F:
    """Mark a method as an entry ability. The annotation of its second parameter is its trigger."""
    return abilities.on_entry(lambda: _annotated_trigger(func))(func)


def on_exit(func: F) -> F:
    """Mark a method as an exit ability."""
    return abilities.on_exit(lambda: _annotated_trigger(func))(func)


def _annotated_trigger(func: Callable[..., Any]) -> object:
    _, counterpart = inspect.signature(func, eval_str=True).parameters.values()
    return None if counterpart.annotation is counterpart.empty else counterpart.annotation


def visit(walker: Walker, expr: Any, insert_loc: int = -1) -> bool:
    """Queue nodes, edges or a path, and tell whether anything was queued."""
    return walk.visit(refs(expr.visit()) if isinstance(expr, OPath) else expr, insert_loc)


def disengage(walker: Walker) -> None:
    """End the walk once the running ability returns."""
    walk.disengage()


def log_report(expr: object) -> None:
    """Print a value and add it to the walk's reports."""
    session.report(expr)


def filter_on(items: Iterable[T], func: Callable[[T], object]) -> list[T]:
    """Return the items that pass a test."""
    return ops.where(items, func)


def assign_all(target: list[T], attr_val: Assignments) -> list[T]:
    """Set fields on every item of a list, and return the list."""
    ops.assign_each(target, **dict(zip(*attr_val, strict=True)))
    return target


def field(factory: Callable[[], object] | None = None, init: bool = True) -> Any:
    """Declare a field whose default is made for each object, or that the constructor leaves out."""
    return dataclasses.field(default_factory=factory, init=init) if factory else dataclasses.field(init=init)


def thread_run(func: Callable[..., T], *args: object) -> Any:
    """Start a call on another thread; `thread_wait` gives its result."""
    return threads.flow(lambda: func(*args))
