"""The connections of a stored node, which are read when a hop asks for them."""

from __future__ import annotations

from collections.abc import Iterator

from jacrt.graph import Edge, Link, Node
from jacrt.store import Forbidden
from jacrt.store.names import names_below
from jacrt.store.records import CONNECT, READ, WRITE, Record, record_of

_COLUMNS = """
    SELECT position, source, target, undirected, edge.*, far.* FROM links
    CROSS JOIN objects AS edge ON edge.id = links.edge CROSS JOIN objects AS far ON far.id ="""


class StoredLink(Link):
    """A connection that the database holds."""

    __slots__ = ("position",)

    def __init__(self, position: int, source: Node, target: Node, edge: Edge, undirected: bool) -> None:
        self.position, self.source, self.target, self.undirected = position, source, target, undirected
        self._edge = edge
        edge._jac_link = self


class StoredLinks:
    """Stands where a node in memory has its ordered set of links."""

    __slots__ = ("_record", "added")

    def __init__(self, record: Record) -> None:
        self._record = record
        self.added: dict[Link, None] = {}

    def __setitem__(self, link: Link, value: None) -> None:
        for record in filter(None, map(record_of, (link.source, link.target))):
            try:
                record.live.touch()
                record.require(CONNECT, "connect to")
            except Exception:
                link.remove()  # the other end may have taken it, and the program may catch the error
                raise
        self.added[link] = value

    def pop(self, link: Link, default: None) -> None:
        """Remove a link, which takes the right to change its edge or one of its nodes."""
        if not isinstance(link, StoredLink):
            self.added.pop(link, default)
            return
        records = filter(None, map(record_of, (link.edge, link.source, link.target)))
        if all(record.level < WRITE for record in records):
            raise Forbidden(f"you may not remove this {type(link.edge).__name__}")
        self._record.live.removed[link.position] = link

    def __iter__(self) -> Iterator[Link]:
        return iter(self.select(True, True, None, None))

    def select(self, outward: bool, inward: bool, edge_filter: object, node_filter: object) -> list[Link]:
        """Return, in order, at least the links that a hop wants and that lead to a readable node."""
        near, transaction = self._record, self._record.live
        links: list[Link] = []
        for row in transaction.read(*_query(near.id, outward, inward, edge_filter, node_filter)):
            position, source, _, undirected = row[:4]
            if position in transaction.removed:
                continue
            far = transaction.load(row[9:])
            edge = transaction.load(row[4:9]) if far and far.level >= READ else None
            if far and edge:
                ends = (near, far) if source == near.id else (far, near)
                links.append(transaction.link(position, *ends, edge, bool(undirected)))
        return links + list(self.added)


def _query(
    id: str, outward: bool, inward: bool, edge_filter: object, node_filter: object
) -> tuple[str, tuple[object, ...]]:
    parameters, of_type = [id], ""
    for table, wanted in ("edge", edge_filter), ("far", node_filter):
        # A protocol or an abstract class may have instances that do not derive from it.
        if type(wanted) is type and issubclass(wanted, (Node, Edge)):
            names = names_below(wanted)
            marks = ", ".join(f"?{len(parameters) + 1 + index}" for index in range(len(names)))
            of_type += f" AND {table}.type IN ({marks})"
            parameters += names
    leaving, arriving = ("" if wanted else " AND undirected = 1" for wanted in (outward, inward))
    return (
        f"{_COLUMNS} target WHERE source = ?1{leaving}{of_type} UNION "
        f"{_COLUMNS} source WHERE target = ?1{arriving}{of_type} ORDER BY position"
    ), tuple(parameters)
