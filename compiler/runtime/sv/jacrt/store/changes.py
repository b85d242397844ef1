"""What a transaction has changed, found by comparing its objects with what was loaded."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable
from graphlib import TopologicalSorter
from itertools import pairwise
from typing import TYPE_CHECKING

from jacrt.builtins import jid
from jacrt.graph import Edge, Link, Node
from jacrt.objects import Obj
from jacrt.store import values
from jacrt.store.links import StoredLinks
from jacrt.store.names import stored_name
from jacrt.store.records import WRITE, Record, record_of

if TYPE_CHECKING:
    from jacrt.store.transaction import Transaction

_DROP_LOOSE_EDGE = "DELETE FROM objects WHERE id = ?1 AND NOT EXISTS (SELECT 1 FROM links WHERE edge = ?1)"
_DROP_LOOSE_GRANTS = (
    "DELETE FROM grants WHERE object = ?1 AND NOT EXISTS (SELECT 1 FROM objects WHERE id = ?1)"
)


class Changes:
    """Raises `Forbidden` if the user lacks the right to one of them. It is false if there are none."""

    def __init__(self, transaction: Transaction) -> None:
        self._transaction = transaction
        self._new: list[Obj] = []  # everything that stored objects have come to reach
        self._reached: set[int] = set()
        self._sequences: list[list[Link]] = []  # the new links of each node, in order
        self._updates: list[tuple[str, str]] = []
        self._deleted: list[str] = []
        self._grants: list[tuple[str, str, int | None]] = []
        for value in transaction.kept:
            self._reach(value)
        for record in list(transaction.records.values()):
            self._compare(record)
        self._inserts = [self._row(value) for value in self._new]  # which grows meanwhile

    def __bool__(self) -> bool:
        parts = self._new, self._sequences, self._updates, self._deleted, self._grants
        return any(parts) or bool(self._transaction.removed)

    def _compare(self, record: Record) -> None:
        if record.deleted:
            self._deleted.append(record.id)
            return
        if (text := self._text(record.value)) != record.saved:
            record.require(WRITE, "change")
            self._updates.append((text, record.id))
        if "_jac_grants" in vars(record.value):
            record.require(WRITE, "grant access to")
        self._note_relations(record.value)

    def _row(self, value: Obj) -> tuple[str, ...]:
        self._note_relations(value)
        return jid(value), self._transaction.user, *stored_name(type(value)), self._text(value)

    def _text(self, value: Obj) -> str:
        return values.dump(values.write_fields(value, self._refer))

    def _refer(self, value: Obj) -> str | None:
        if self._transaction.refer(value) is None:
            return None
        self._reach(value)
        return jid(value)

    def _reach(self, value: Obj) -> None:
        if id(value) not in self._reached and not record_of(value):
            self._reached.add(id(value))
            self._new.append(value)
            if vars(value).pop("_jac_foreign", False):  # its id is that of its original in another service
                del vars(value)["_jac_id"]

    def _note_relations(self, value: Obj) -> None:
        for root, level in vars(value).get("_jac_grants", {}).items():
            self._grants.append((jid(value), root, None if level is None else level.value))
        if isinstance(value, Node) and (links := _new_links(value)):
            self._sequences.append(links)
            for link in links:
                for part in link.source, link.target, link.edge:
                    self._reach(part)
        elif isinstance(value, Edge) and value._jac_link and not record_of(value):
            self._reach(value._jac_link.source)

    def _links_in_order(self) -> Iterable[Link]:
        """One order for all new links, in which every node's keep theirs."""
        sorter: TopologicalSorter[Link] = TopologicalSorter()
        for links in self._sequences:
            sorter.add(links[0])
            for earlier, later in pairwise(links):
                sorter.add(later, earlier)
        return sorter.static_order()

    def write(self, connection: sqlite3.Connection) -> None:
        """Carry the changes out, in an open write transaction."""
        run = connection.executemany
        removed = self._transaction.removed
        run("DELETE FROM links WHERE position = ?", [(position,) for position in removed])
        run("INSERT INTO objects VALUES (?, ?, ?, ?, ?)", self._inserts)
        run("UPDATE objects SET fields = ? WHERE id = ?", self._updates)
        run(
            "INSERT INTO links (edge, source, target, undirected) VALUES (?, ?, ?, ?)",
            [(jid(k.edge), jid(k.source), jid(k.target), k.undirected) for k in self._links_in_order()],
        )
        run("DELETE FROM grants WHERE object = ? AND root = ?", [grant[:2] for grant in self._grants])
        run("INSERT INTO grants VALUES (?, ?, ?)", [grant for grant in self._grants if grant[2] is not None])
        loose = [(jid(link.edge),) for link in removed.values()]
        for id in self._deleted:  # its links to nodes that this user cannot read go too
            loose += connection.execute("SELECT edge FROM links WHERE source = ?1 OR target = ?1", (id,))
            connection.execute("DELETE FROM links WHERE source = ?1 OR target = ?1", (id,))
            connection.execute("DELETE FROM objects WHERE id = ?", (id,))
        run(_DROP_LOOSE_EDGE, loose)
        run(_DROP_LOOSE_GRANTS, loose + [(id,) for id in self._deleted])

    def settle(self) -> None:
        """Mark the new objects as stored, so that no later request stores them again."""
        for value, row in zip(self._new, self._inserts, strict=True):
            self._transaction.enrol(value, row[0], WRITE, row[-1])


def _new_links(node: Node) -> list[Link]:
    links = node._jac_links
    return list(links.added if isinstance(links, StoredLinks) else links)
