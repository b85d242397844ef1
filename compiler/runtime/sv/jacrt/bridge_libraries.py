"""Loads native code that is in one shared library a target, as it is in a program that Jac did not link.

Each target's folder is on the import path. The compiler's BridgeLibrary says what it holds.
"""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable
from typing import Any

from jacrt.bridge import Unlinked

FOLDER_NAME = "_jac_library"

# No lock guards these, since a caller may hold the native one. Two threads that race do the same things.
_indexes: dict[str, Any] = {}  # by folder
_loaded: dict[str, int] = {}  # by a shared library's name, the address of its list of modules
_lists: dict[str, int] = {}  # the same, by module


def _is_library_folder(path: Any) -> bool:
    return isinstance(path, str) and path.endswith(os.sep + FOLDER_NAME)


def _read_indexes() -> dict[str, Any]:
    import json

    for folder in sys.path:
        if _is_library_folder(folder) and folder not in _indexes and os.path.isdir(folder):
            with open(os.path.join(folder, "library.json"), "rb") as file:
                _indexes[folder] = json.load(file)
    return dict(_indexes)


def _refuse_second_copies(wanted: Any, indexes: Iterable[Any]) -> None:
    labels: dict[str, str] = {}
    needed = set(wanted["loads"])
    for index in sorted(indexes, key=lambda index: index["name"] not in needed):
        for module in index["modules"]:
            if labels.get(module, index["label"]) != index["label"]:
                raise Unlinked(
                    f"the native module {module} is in both {labels[module]} and {index['label']},"
                    " and would exist twice; keep it in the srcs of one, and put that in the deps of the other"
                )
            if index["name"] in needed:
                labels[module] = index["label"]


def load(native: Any, module: str) -> int:
    """Return the address of the list that has a module, or 0 if only the extension module can have it."""
    if module in _lists or not _is_library_folder(os.path.dirname(native.__file__)):
        return _lists.get(module, 0)
    indexes = _read_indexes()
    wanted = next((index for index in indexes.values() if module in index["modules"]), None)
    if wanted is None:
        return 0
    if "error" in wanted:
        raise Unlinked(wanted["error"])
    _refuse_second_copies(wanted, indexes.values())

    # Of the copies of a shared library, the first is used. The runtime's is loaded already.
    folders = {name: folder for folder, index in reversed(indexes.items()) for name in index["holds"]}
    folders[os.path.basename(native.__file__)] = os.path.dirname(native.__file__)

    # Each names those that it needs, and the loader finds them among the ones that it has loaded.
    for name in wanted["loads"]:
        if name not in _loaded:
            result = native.load(os.fsencode(os.path.join(folders[name], name)))
            if isinstance(result, str):
                raise Unlinked(f"the native code of {wanted['label']} cannot be loaded: {result}")
            _loaded[name] = result
    _lists.update(dict.fromkeys(wanted["modules"], _loaded[wanted["name"]]))
    return _lists[module]
