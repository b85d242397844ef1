"""The database file: its format, its connections and its locks."""

from __future__ import annotations

import os
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from weakref import WeakValueDictionary

from jacrt.store import Busy, StoreError

APPLICATION_ID = int.from_bytes(b"Jac\0")
PATIENCE_SECONDS = 30

# Entry n takes a database from version n to n + 1. Released entries never change, and a change to
# what values.py writes needs a new one too.
_UPGRADES = [
    """
    CREATE TABLE objects (
        id TEXT NOT NULL PRIMARY KEY, owner TEXT NOT NULL,
        module TEXT NOT NULL, type TEXT NOT NULL, fields TEXT NOT NULL
    );
    CREATE TABLE links (
        position INTEGER PRIMARY KEY, edge TEXT NOT NULL,
        source TEXT NOT NULL, target TEXT NOT NULL, undirected INTEGER NOT NULL
    );
    CREATE INDEX links_by_edge ON links (edge);
    CREATE INDEX links_by_source ON links (source, undirected);
    CREATE INDEX links_by_target ON links (target, undirected);
    CREATE TABLE grants (
        object TEXT NOT NULL, root TEXT NOT NULL, level INTEGER NOT NULL, PRIMARY KEY (object, root)
    );
    CREATE TABLE roots (position INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE);
    CREATE TABLE users (root TEXT NOT NULL PRIMARY KEY, name TEXT NOT NULL, password TEXT NOT NULL);
    CREATE TABLE identities (
        kind TEXT NOT NULL, value TEXT NOT NULL, root TEXT NOT NULL, PRIMARY KEY (kind, value)
    );
    CREATE TABLE tokens (
        digest BLOB NOT NULL PRIMARY KEY, kind TEXT NOT NULL, root TEXT NOT NULL,
        id TEXT NOT NULL, name TEXT NOT NULL, created REAL NOT NULL, expires REAL
    );
    CREATE INDEX tokens_by_root ON tokens (root)
    """,
]
VERSION = len(_UPGRADES)


class Database:
    """One file, which any number of threads and processes may use."""

    def __init__(self, path: str) -> None:
        self._path = os.path.abspath(path)
        self._idle: list[sqlite3.Connection] = []
        self._writer = threading.Lock()
        self._turns: WeakValueDictionary[str, threading.Lock] = WeakValueDictionary()
        self._turns_guard = threading.Lock()
        try:
            self.shared_root = self._prepare()
        except (sqlite3.Error, StoreError) as error:
            self.close()
            raise StoreError(f"cannot use the database {path}: {error}") from None

    def _prepare(self) -> str:
        with self.connection() as connection:
            _version(connection)  # before anything is written to a file that may be another program's
            connection.execute("PRAGMA journal_mode = WAL")
        with self.writing() as connection:
            if (version := _version(connection)) < VERSION:
                for statement in ";".join(_UPGRADES[version:]).split(";"):
                    connection.execute(statement)
                connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
                connection.execute(f"PRAGMA user_version = {VERSION}")
            first = connection.execute("SELECT id FROM roots ORDER BY position LIMIT 1").fetchone()
            return str(first[0]) if first else add_root(connection)

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        """Lend a connection, and roll back what is left open on it."""
        try:
            connection = self._idle.pop()
        except IndexError:
            connection = sqlite3.connect(
                self._path, timeout=PATIENCE_SECONDS, isolation_level=None, check_same_thread=False
            )
            connection.execute("PRAGMA synchronous = FULL")
        try:
            yield connection
        finally:
            connection.rollback()
            self._idle.append(connection)

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """Run a block as the only writer, and commit it unless it raises."""
        with self.connection() as connection, self.write_lock(connection):
            yield connection
            connection.commit()

    @contextmanager
    def write_lock(self, connection: sqlite3.Connection) -> Iterator[None]:
        """Begin a write transaction. Threads queue on a lock, since SQLite would have them poll."""
        with _holding(self._writer):
            connection.execute("BEGIN IMMEDIATE")
            try:
                yield
            finally:
                connection.rollback()

    def take_turn(self, root: str, until: ExitStack) -> None:
        """Wait for the other requests of a root, and keep later ones waiting."""
        with self._turns_guard:
            lock = self._turns.setdefault(root, threading.Lock())
        until.enter_context(_holding(lock))

    def close(self) -> None:
        """Close the idle connections, which folds the log into the file."""
        while self._idle:
            self._idle.pop().close()


def add_root(connection: sqlite3.Connection) -> str:
    """Store a new root and return its id. The first is the shared one."""
    id = os.urandom(16).hex()
    connection.execute("INSERT INTO roots (id) VALUES (?)", (id,))
    connection.execute("INSERT INTO objects VALUES (?, ?, '', 'Root', '{}')", (id, id))
    return id


def _version(connection: sqlite3.Connection) -> int:
    application, version, tables = connection.execute(
        "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
    ).fetchone()
    if application != APPLICATION_ID and (application or version or tables):
        raise StoreError("it belongs to another program")
    if version > VERSION:
        raise StoreError(f"its format is version {version}, and this server reads up to version {VERSION}")
    return int(version)


@contextmanager
def _holding(lock: threading.Lock) -> Iterator[None]:
    if not lock.acquire(timeout=PATIENCE_SECONDS):
        raise Busy(f"other requests have held the graph for {PATIENCE_SECONDS} seconds")
    try:
        yield
    finally:
        lock.release()
