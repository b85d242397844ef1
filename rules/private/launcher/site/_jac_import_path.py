"""An import path that is too long for PYTHONPATH, such as that of thousands of pip repositories."""

from __future__ import annotations

import os
import sys
from importlib.machinery import ModuleSpec, PathFinder
from types import ModuleType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

_indexed: set[str] = set()
_holders: dict[
    str, set[str]
] = {}  # by a top-level name, the indexed folders that have something of that name


def expand() -> None:
    """Replace each of the launcher's files on sys.path with the folders that it lists."""
    entries: list[str] = []
    for entry in sys.path:
        entries += _read(entry) if entry.endswith(".jac-import-path") else [entry]
    sys.path[:] = dict.fromkeys(entries)
    _search_only_holders()


def _read(list_file: str) -> list[str]:
    """Its first line is its own path in the runfiles, and the others are folders there."""
    with open(list_file, "rb") as file:
        own, *paths = os.fsdecode(file.read()).rstrip("\n").split("\n")
    runfiles = list_file[: -len(own)]
    folders = [os.path.normpath(runfiles + path) for path in paths]
    working = os.path.realpath(".")
    for folder in folders:
        if folder != working:  # where a test may write a module
            _index(folder)
    return folders


def _index(folder: str) -> None:
    try:
        names = os.listdir(folder)
    except FileNotFoundError:
        names = []
    except OSError:
        return  # such as a zip file
    _indexed.add(folder)
    for name in names:
        _holders.setdefault(name.partition(".")[0], set()).add(folder)


def _search_only_holders() -> None:
    """Have an import skip the folders that cannot satisfy it. The order of the rest is as it was.

    A finder in front of PathFinder could not make a failing import quick, and libraries look for
    PathFinder itself in sys.meta_path.
    """
    search = PathFinder.find_spec

    def find_spec(
        fullname: str, path: Sequence[str] | None = None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if path is None:
            holders = _holders.get(fullname.rpartition(".")[2], ())
            path = [entry for entry in sys.path if entry not in _indexed or entry in holders]
        return search(fullname, path, target)

    PathFinder.find_spec = staticmethod(find_spec)  # type: ignore[method-assign]
