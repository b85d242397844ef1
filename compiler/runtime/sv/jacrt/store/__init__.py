"""Graphs that outlive a process, in SQLite. A request reads and writes them through one `Transaction`."""


class StoreError(Exception):
    """The database, or something in it, cannot be used."""


class Forbidden(PermissionError):
    """The user lacks a grant."""


class Busy(TimeoutError):
    """Other requests kept the graph locked for too long."""
