"""One request's view of the stored graph.

The requests of one user take turns from the moment that they first touch the graph. Those of different
users run side by side, each on a snapshot. One that has changed something checks, as the only writer,
that all it read still reads the same; if not, it runs again and keeps the others out from the start.
"""

from __future__ import annotations

import json
import logging
import sqlite3
import threading
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache
from typing import Any, TypeVar

from jacrt.builtins import EVERYONE, access_level, jid
from jacrt.classes import field_names
from jacrt.graph import Edge, Node, Root
from jacrt.objects import Obj
from jacrt.session import Session
from jacrt.store import values
from jacrt.store.changes import Changes
from jacrt.store.database import Database
from jacrt.store.links import StoredLink, StoredLinks
from jacrt.store.names import find_class
from jacrt.store.records import CONNECT, NO_ACCESS, READ, WRITE, LazyField, Record, record_of

T = TypeVar("T")
U = TypeVar("U")
Row = tuple[Any, ...]

_log = logging.getLogger("jac")


def transact(database: Database, user: str, work: Callable[[Transaction], T], render: Callable[[T], U]) -> U:
    """Do work as the user with a root, and store all of its changes or none. It may be done twice.

    `render` reads the result while the graph is still open; if it fails, nothing is stored either.
    """
    for alone in False, True:
        with Transaction(database, user, alone) as transaction:
            result = work(transaction)
            changes = Changes(transaction)
            rendered = render(result)
            if transaction.store(changes):
                break
    _follow_up(database, transaction)
    return rendered


def transact_once(database: Database, user: str, work: Callable[[], T]) -> T:
    """Like `transact`, for work that must not be repeated."""
    with Transaction(database, user, alone=True) as transaction:
        result = work()
        transaction.store(Changes(transaction))
    _follow_up(database, transaction)
    return result


def _follow_up(database: Database, stored: Transaction) -> None:
    for callback in stored.after_commit:
        try:
            transact_once(database, stored.user, callback)
        except Exception:
            _log.exception("a function given to on_commit failed")


class Transaction(Session):
    """A session whose graph is loaded piece by piece. The database is not opened until that is needed."""

    def __init__(self, database: Database, user: str, alone: bool) -> None:
        super().__init__()
        self.user = user
        self.reports: list[object] | None = None  # a request gathers them here
        self.records: dict[str, Record] = {}
        self.kept: list[Obj] = []
        self.removed: dict[int, StoredLink] = {}
        self._links: dict[int, StoredLink] = {}
        self._reads: dict[tuple[str, Row], list[Row]] = {}
        self._database = database
        self._alone = alone
        self._opening = threading.Lock()  # a request may start threads
        self._held: ExitStack | None = None
        self._ended = False
        self.root = root = Root()
        self.enrol(root, user, WRITE, "{}")

    def __enter__(self) -> Transaction:
        super().__enter__()
        return self

    def __exit__(self, *error: object) -> None:
        super().__exit__(*error)
        with self._opening:
            self._ended = True
            if self._held:
                self._held.close()
        for record in self.records.values():
            record.transaction = None
            # A node that outlives a failed request must not keep what that connected to it.
            for link in list(getattr(getattr(record.value, "_jac_links", None), "added", ())):
                link.remove()

    def touch(self) -> sqlite3.Connection:
        """Open the graph, once it is this request's turn."""
        with self._opening:
            if self._ended:
                raise RuntimeError("the request that started this code has ended, so its graph is closed")
            if self._held is None:
                with ExitStack() as held:
                    self._database.take_turn(self.user, until=held)
                    self._connection = held.enter_context(self._database.connection())
                    self._seen_version = self._data_version()
                    if self._alone:
                        held.enter_context(self._database.write_lock(self._connection))
                    else:
                        self._connection.execute("BEGIN")
                    self._held = held.pop_all()
        return self._connection

    def _data_version(self) -> object:
        return self._connection.execute("PRAGMA data_version").fetchone()

    def read(self, query: str, parameters: Row) -> list[Row]:
        """Run a query on the snapshot, and remember its answer."""
        rows = self._reads.get((query, parameters))
        if rows is None:
            rows = self._reads[query, parameters] = self.touch().execute(query, parameters).fetchall()
        return rows

    def store(self, changes: Changes) -> bool:
        """Write changes, unless another request has changed what this one read."""
        if not changes:
            return True
        connection = self.touch()
        with ExitStack() as held:
            if not self._alone:
                connection.rollback()
                held.enter_context(self._database.write_lock(connection))
                if self._data_version() != self._seen_version and not self._reads_hold():
                    return False
            changes.write(connection)
            connection.commit()
        changes.settle()
        return True

    def _reads_hold(self) -> bool:
        return all(self._connection.execute(*query).fetchall() == rows for query, rows in self._reads.items())

    def enrol(self, value: Obj, id: str, level: int, saved: str) -> Record:
        """Note that an object is the one stored under an id."""
        record = self.records[id] = Record(self, value, id, level, saved)
        vars(value).update(_jac_id=id, _jac_record=record)
        if isinstance(value, Node):
            value._jac_links = StoredLinks(record)
        return record

    def load(self, row: Row) -> Record | None:
        """Return the record for a row of `objects`, or None if it is deleted or its type is gone."""
        id, owner, module, name, text = row
        if record := self.records.get(id):
            return None if record.deleted else record
        cls = find_class(Obj, module, name)
        if cls is None:
            _warn_of_missing(name)
            return None
        fields = json.loads(text)
        lazy = (
            [each for each in field_names(cls) if values.refers(fields.get(each))] if '"ref"' in text else []
        )
        for each in lazy:
            LazyField.install(cls, each)
        value = values.read_object(cls, fields, self.follow, lazy)
        record = self.enrol(value, id, WRITE if owner == self.user else NO_ACCESS, text)
        if owner != self.user:
            record.level = self._level(value, id, owner)
        if record.level < WRITE:  # defaults that were filled in are not this user's change
            record.saved = self.text_of(value)
        return record

    def _level(self, value: Obj, id: str, owner: str) -> int:
        if (hook := getattr(value, "__jac_access__", None)) and (decided := hook()) is not None:
            return access_level(decided).value
        own, inherited = self._grants(id), self._grants(owner)
        common = inherited.get(EVERYONE, NO_ACCESS)
        if common == NO_ACCESS and owner == self._database.shared_root:
            common = CONNECT
        return own.get(self.user, inherited.get(self.user, max(common, own.get(EVERYONE, NO_ACCESS))))

    def _grants(self, id: str) -> dict[str, int]:
        query = "SELECT root, level FROM grants WHERE object = ? AND root IN (?, ?) ORDER BY root"
        return dict(self.read(query, (id, EVERYONE, self.user)))

    def link(
        self, position: int, source: Record, target: Record, edge: Record, undirected: bool
    ) -> StoredLink:
        """Return the one link for a row of `links`."""
        if position not in self._links:
            parts: list[Any] = [source.value, target.value, edge.value]
            self._links[position] = StoredLink(position, parts[0], parts[1], parts[2], undirected)
        return self._links[position]

    def text_of(self, value: Obj) -> str:
        """Return an object's fields as they would be stored."""
        return values.dump(values.write_fields(value, self.refer))

    def refer(self, value: Obj) -> str | None:
        """Return the id by which a field holds an object, or None if it holds a copy."""
        by_itself = isinstance(value, (Node, Edge)) or "_jac_kept" in vars(value) or record_of(value)
        return jid(value) if by_itself else None

    def _fetch(self, id: str) -> Record | None:
        if record := self.records.get(id):
            return None if record.deleted else record
        rows = self.read("SELECT * FROM objects WHERE id = ?", (id,))
        record = self.load(rows[0]) if rows else None
        if record and isinstance(record.value, Edge):
            self._find_ends(record)
        return record

    def _find_ends(self, edge: Record) -> None:
        query = "SELECT position, source, target, undirected FROM links WHERE edge = ? ORDER BY position"
        for position, source_id, target_id, undirected in self.read(query, (edge.id,)):
            source, target = self._fetch(source_id), self._fetch(target_id)
            if source and target and min(source.level, target.level) >= READ:
                self.link(position, source, target, edge, bool(undirected))

    def follow(self, id: str) -> object:
        """Return what a field refers to, or None if that is deleted."""
        record = self._fetch(id)
        if record is None:
            return None
        record.require(READ, "read")
        return record.value

    def find(self, id: str) -> object:
        """Return the object with an id, if there is one that the user may read."""
        if (made := super().find(id)) is not None:
            return made
        record = self._fetch(id) if id.isascii() else None
        return record.value if record and record.level >= READ else None

    def keep(self, value: object) -> None:
        """Store an object, connected or not."""
        if isinstance(value, Obj) and not record_of(value):
            vars(value)["_jac_kept"] = True
            self.kept.append(value)

    def forget(self, value: object) -> None:
        """Delete a node or an edge."""
        if record := record_of(value):
            if isinstance(value, Root):
                raise ValueError("a root cannot be deleted")
            if isinstance(value, Node):  # removing an edge's link has checked that, and deletes it
                record.live.touch()
                record.require(WRITE, "delete")
                record.deleted = True
        self.kept = [each for each in self.kept if each is not value]
        super().forget(value)

    def shared_root(self) -> Root | None:
        """Return the root of callers without a token."""
        return self._root(self._database.shared_root)

    def roots(self) -> list[Root]:
        """Return every root. A hop from another user's finds only what that user has granted."""
        found = (self._root(id) for (id,) in self.read("SELECT id FROM roots ORDER BY position", ()))
        return [root for root in found if root is not None]

    def _root(self, id: str) -> Root | None:
        record = self._fetch(id)
        return record.value if record and isinstance(record.value, Root) else None

    def report(self, value: object) -> None:
        """Add a value to the response, if there will be one."""
        if self.reports is None:
            super().report(value)
        else:
            self.reports.append(value)

    def commit(self) -> None:
        """Do nothing: a request is stored whole, when it ends."""


@cache
def _warn_of_missing(name: str) -> None:
    _log.warning("stored objects of type %s are kept but not loaded: the program has no such type", name)
