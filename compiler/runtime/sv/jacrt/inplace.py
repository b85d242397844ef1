"""Runs modules that were compiled to a temporary folder as if they stood beside their sources."""

from __future__ import annotations

import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from importlib.machinery import ModuleSpec, SourceFileLoader
else:  # the same classes, without the time it takes to import importlib
    from _frozen_importlib import ModuleSpec
    from _frozen_importlib_external import SourceFileLoader

_modules: dict[str, tuple[str, str]] = {}


class _Finder:
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if name not in _modules:
            return None
        source, python = _modules[name]
        spec = ModuleSpec(name, SourceFileLoader(name, python), origin=source)
        spec.has_location = True
        if _is_package(source):
            spec.submodule_search_locations = [os.path.dirname(source)]
        return spec


def install(modules: dict[str, tuple[str, str]], roots: list[str]) -> None:
    """Make modules importable, each given by its source and its Python file, and add import roots."""
    _modules.update(modules)
    sys.meta_path.insert(0, _Finder())
    sys.path[:0] = roots
    sys.path.append(os.path.join(os.path.dirname(os.path.dirname(__file__)), "compat"))


def installed() -> dict[str, tuple[str, str]]:
    """Return what `install` was given, for another process of the program."""
    return _modules


def run(name: str) -> None:
    """Run an installed module as the main program."""
    source, python = _modules[name]
    if name in sys.stdlib_module_names:
        del _modules[name]  # a program called random.jac must not hide the library's module
    main = type(sys)("__main__")
    main.__file__ = source
    sys.argv[0] = source.removeprefix(os.path.join(os.getcwd(), ""))
    main.__package__ = name if _is_package(source) else name.rpartition(".")[0]
    sys.modules["__main__"] = main
    with open(python, "rb") as file:
        code = compile(file.read(), python, "exec", dont_inherit=True)
    exec(code, vars(main))


def _is_package(source: str) -> bool:
    return os.path.basename(source).startswith("__init__.")
