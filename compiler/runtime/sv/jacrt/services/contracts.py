"""Takes declarations out of a provider's compiled module without running it.

The provider's top-level code belongs in its own process. A caller needs only the signatures and types
that it imports, and what those mention.
"""

from __future__ import annotations

import ast
import copy
import importlib.util
import sys
from collections.abc import Iterator
from functools import cache
from types import ModuleType
from typing import Any

_FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)


class Contract:
    """The part of one module that has been asked for."""

    def __init__(self, module: str) -> None:
        spec = importlib.util.find_spec(module)
        if spec is None or not hasattr(spec.loader, "path"):
            raise ModuleNotFoundError(f"No module named {module!r}", name=module)
        self._path: str = vars(spec.loader)["path"]
        with open(self._path, "rb") as file:
            sections = [node for node in ast.parse(file.read()).body if isinstance(node, ast.If)]
        self._waiting = [part for section in sections for node in section.body for part in _split(node)]
        self._module = sys.modules[f"{module}:contract"] = ModuleType(f"{module}:contract")
        self._module.__file__ = spec.origin
        exec("import jacrt", vars(self._module))

    def get(self, name: str) -> Any:
        """Return a declaration. A function or a walker comes without its code."""
        for node in self._waiting:
            if isinstance(node, _FUNCTIONS) and node.name == name:
                return self._run_apart(_signature_only(node))
        self._define({name})
        if not hasattr(self._module, name):
            raise ImportError(f"cannot import name {name!r} from {self._module.__name__.partition(':')[0]!r}")
        return getattr(self._module, name)

    def _run_apart(self, function: ast.stmt) -> Any:
        """Define a function outside the module, whose own code may need the real one."""
        self._define(_mentioned(function))
        local: dict[str, Any] = {}
        self._run([function], local)
        return local.popitem()[1]

    def _define(self, names: set[str]) -> None:
        needed: list[ast.stmt] = []
        while found := [node for node in self._waiting if node not in needed and _is_needed(node, names)]:
            needed += found
            names = names.union(*map(_mentioned, map(_without_abilities, found)))
        in_order = [node for node in self._waiting if node in needed]
        self._waiting = [node for node in self._waiting if node not in needed]
        self._run(in_order, vars(self._module))

    def _run(self, statements: list[ast.stmt], into: dict[str, Any]) -> None:
        program = ast.parse("from __future__ import annotations")
        program.body += statements
        exec(compile(program, self._path, "exec"), vars(self._module), into)


contract = cache(Contract)


def _split(node: ast.stmt) -> Iterator[ast.stmt]:
    """An import of several names is needed name by name."""
    if isinstance(node, ast.ImportFrom):
        for alias in node.names:
            yield ast.copy_location(ast.ImportFrom(node.module, [alias], node.level), node)
    else:
        yield node


def _bound(node: ast.stmt) -> set[str]:
    if isinstance(node, (*_FUNCTIONS, ast.ClassDef)):
        return {node.name}
    if isinstance(node, (ast.Import, ast.ImportFrom)):
        return {alias.asname or alias.name.partition(".")[0] for alias in node.names}
    targets = (
        node.targets
        if isinstance(node, ast.Assign)
        else [node.target]
        if isinstance(node, ast.AnnAssign)
        else []
    )
    return {name.id for target in targets for name in ast.walk(target) if isinstance(name, ast.Name)}


def _is_needed(node: ast.stmt, names: set[str]) -> bool:
    return not _bound(node).isdisjoint(names | {"*"})


def _mentioned(node: ast.AST) -> set[str]:
    """Return the global names that code may read."""
    if isinstance(node, ast.Name):
        return {node.id} if isinstance(node.ctx, ast.Load) else set()
    names = {name for child in ast.iter_child_nodes(node) for name in _mentioned(child)}
    if isinstance(node, _FUNCTIONS):
        parts = [part for statement in node.body for part in ast.walk(statement)]
        local = {part.id for part in parts if isinstance(part, ast.Name) and isinstance(part.ctx, ast.Store)}
        local |= {part.arg for part in ast.walk(node.args) if isinstance(part, ast.arg)}
        names -= local.difference(*(part.names for part in parts if isinstance(part, ast.Global)))
    return names


def _signature_only(function: ast.FunctionDef | ast.AsyncFunctionDef) -> ast.stmt:
    """Only `restspec` stays of the decorators, and defaults are left to the provider."""
    bare, nothing = copy.deepcopy(function), ast.Constant(None)
    bare.body = [ast.Pass()]
    bare.args.defaults = [nothing for _ in bare.args.defaults]
    bare.args.kw_defaults = [default and nothing for default in bare.args.kw_defaults]
    bare.decorator_list = [each for each in bare.decorator_list if "restspec" in _mentioned(each)]
    return ast.fix_missing_locations(bare)


def _without_abilities(node: ast.stmt) -> ast.stmt:
    """Drop what runs only where the graph is: abilities, and all the methods of a walker."""
    if isinstance(node, ast.ClassDef):
        is_walker = any(ast.unparse(base) in ("Walker", "jacrt.walk.Walker") for base in node.bases)
        kept = [
            member
            for member in node.body
            if not isinstance(member, _FUNCTIONS)
            or not (
                is_walker or any("jacrt.abilities." in ast.unparse(each) for each in member.decorator_list)
            )
        ]
        node.body = kept or ast.parse("pass").body
    return node
