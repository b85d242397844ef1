"""Nodes and edges: connecting, following and removing them."""

from __future__ import annotations

from jacrt import pacing, session
from jacrt.abilities import Actor

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any, Literal

    from jacrt.store.links import StoredLinks  # noqa: F401 (named in a type comment)

    Nodes = Any  # a node or several; Jac code is not held to its annotations
    Direction = Literal["-->", "<--", "<-->"]
    Filter = Any  # a type, a union or tuple of types, a test, or None

# A node holds up to this many links in a tuple, which costs the garbage collector far less than a dict.
_FEW_LINKS = 8

pacing.install()


class Node(Actor):
    """The base of every `node`."""

    _jac_base = True
    _jac_links = ()  # type: tuple[Link, ...] | dict[Link, None] | StoredLinks

    def _jac_destroy(self) -> None:
        session.current().forget(self)
        for link in list(self._jac_links):
            link.remove()


class Edge(Actor):
    """The base of every `edge`."""

    _jac_base = True
    _jac_link = None  # type: Link | None

    def _jac_destroy(self) -> None:
        if self._jac_link is not None:
            self._jac_link.remove()
        session.current().forget(self)


class GenericEdge(Edge):
    """The edge of a connection that names no type."""


class Root(Node):
    """The node from which a user's graph is reached."""

    @property
    def shared(self) -> Root:
        """The root that everyone shares, which is the only one outside a server."""
        return session.current().shared_root() or root()


class Link:
    """One connection. Both of its nodes hold it in an ordered set."""

    __slots__ = ("_edge", "source", "target", "undirected")

    def __init__(self, source: Node, target: Node, edge: Edge | None, undirected: bool) -> None:
        self.source = source
        self.target = target
        self.undirected = undirected
        self._edge = edge
        if edge is not None:
            edge._jac_link = self
        for node in (source,) if source is target else (source, target):
            links = node._jac_links
            if not isinstance(links, tuple):
                links[self] = None
            elif len(links) < _FEW_LINKS:
                node._jac_links = links + (self,)
            else:
                node._jac_links = dict.fromkeys(links + (self,))

    @property
    def edge(self) -> Edge:
        """The edge's value. Most generic edges are never looked at, so theirs is made on demand."""
        if self._edge is None:
            self._edge = GenericEdge()
            self._edge._jac_link = self
        return self._edge

    def remove(self) -> None:
        """Take the connection out of both nodes."""
        for node in self.source, self.target:
            if isinstance(node._jac_links, tuple):
                node._jac_links = tuple(link for link in node._jac_links if link is not self)
            else:
                node._jac_links.pop(self, None)


def root() -> Root:
    """`root`"""
    current = session.current()
    if current.root is None:
        current.root = Root()
    return current.root


def connect(
    left: Nodes,
    right: Nodes,
    edge: type[Edge] | Edge | None = None,
    fields: dict[str, object] | None = None,
    *,
    undirected: bool = False,
) -> list[Any]:
    """`left +>:edge:fields:+> right`"""
    sources, targets = as_nodes(left), as_nodes(right)
    for source in sources:
        for target in targets:
            Link(source, target, make_edge(edge, fields), undirected)
    return targets


def make_edge(edge: type[Edge] | Edge | None, fields: dict[str, object] | None) -> Edge | None:
    """Return the value for one new connection, or None for a plain one."""
    if edge is None and not fields:
        return None
    value = GenericEdge() if edge is None else edge() if isinstance(edge, type) else edge
    if not isinstance(value, Edge):
        raise TypeError(f"nodes are connected by an edge, not by {type(value).__name__}")
    for name, field in (fields or {}).items():
        if not hasattr(value, name):
            raise ValueError(f"edge {type(value).__name__} has no field {name!r}")
        setattr(value, name, field)
    return value


def disconnect(left: Nodes, right: Nodes, direction: Direction = "-->", edge: Filter = None) -> bool:
    """`left del ->:edge:-> right`"""
    others = {id(node) for node in as_nodes(right)}
    doomed = [
        link
        for link, far in _hop(left, direction, edge, None, None)
        if id(far) in others
        and (direction == "<-->" or far is (link.target if direction == "-->" else link.source))
    ]
    for link in doomed:
        link.remove()
    return bool(doomed)


def nodes(
    origin: Nodes, direction: Direction, edge: Filter = None, node: Filter = None, among: Nodes = None
) -> list[Any]:
    """`[origin ->:edge:-> [?node]]`, or with `among` in place of the node filter."""
    return list({id(far): far for _, far in _hop(origin, direction, edge, node, among)}.values())


def edges(
    origin: Nodes, direction: Direction, edge: Filter = None, node: Filter = None, among: Nodes = None
) -> list[Any]:
    """`[edge origin ->:edge:-> [?node]]`"""
    return [link.edge for link in dict(_hop(origin, direction, edge, node, among))]


def route(
    origin: Nodes, direction: Direction, edge: Filter = None, node: Filter = None, among: Nodes = None
) -> list[Any]:
    """What `visit [edge …]` queues: each edge, then its far node."""
    places: dict[int, Node | Edge] = {}
    for link, far in _hop(origin, direction, edge, node, among):
        places[id(link)] = link.edge
        places[id(far)] = far
    return list(places.values())


async def ready(value: Any) -> Any:
    """`[async …]`: the graph has been read by now, so there is nothing to wait for."""
    return value


def as_nodes(value: Node | Iterable[Node]) -> list[Node]:
    """Return a node or several as a list; a list is returned itself."""
    if isinstance(value, Node):
        return [value]
    several: list[Any] = (
        value if isinstance(value, list) else list(value) if hasattr(value, "__iter__") else [value]
    )
    for each in several:
        if not isinstance(each, Node):
            raise TypeError(f"expected a node or a list of nodes, not {type(each).__name__}")
    return several


def _hop(
    origin: Nodes, direction: Direction, edge: Filter, node: Filter, among: Nodes
) -> Iterator[tuple[Link, Node]]:
    outward, inward = direction != "<--", direction != "-->"
    edge_test = None if edge is None else _as_test(edge)
    node_test = None if node is None else _as_test(node)
    among_test = None if among is None else _as_test(among)
    for near in as_nodes(origin):
        links = near._jac_links
        # A copy, since a filter may run code that changes the graph.
        found = (
            tuple(links) if isinstance(links, (tuple, dict)) else links.select(outward, inward, edge, node)
        )
        for link in found:
            if link.source is near and (outward or link.undirected):
                far = link.target
            elif link.target is near and (inward or link.undirected):
                far = link.source
            else:
                continue
            if (
                (edge_test is None or edge_test(link.edge))
                and (node_test is None or node_test(far))
                and (among_test is None or among_test(far))
            ):
                yield link, far


def _as_test(wanted: Filter) -> Callable[[Any], object]:
    if isinstance(wanted, (Actor, list)):
        members = {id(each) for each in (wanted if isinstance(wanted, list) else [wanted])}
        return lambda value: id(value) in members
    if callable(wanted) and not isinstance(wanted, type):
        test: Callable[[Any], object] = wanted
        return test
    return lambda value: isinstance(value, wanted)
