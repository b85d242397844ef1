"""The functions and walkers that a program offers, and how a request runs one."""

from __future__ import annotations

import asyncio
import importlib
import inspect
import sys
from collections.abc import Iterable, Iterator
from types import CoroutineType, ModuleType
from typing import Any

from jacrt import wire
from jacrt.builtins import RestSpecs, jobj
from jacrt.graph import Edge, Node
from jacrt.server import StartError
from jacrt.server.messages import Refusal, Response, success
from jacrt.store.database import Database
from jacrt.store.transaction import Transaction, transact
from jacrt.walk import Walker, spawn
from jacrt.wire import declared
from jacrt.wire.shapes import Invalid

# The compiler lists a module's functions and walkers under this name, each with whether it is :pub.
_TABLE = "__jac_endpoints__"
# And under this one those that only read, unless a walker meets a node or an edge with abilities.
_READERS = "__jac_readers__"


class Endpoint:
    """A function or a walker, under the name by which it is served."""

    def __init__(self, name: str, target: Any, public: bool, called_by_page: bool) -> None:
        self.name, self.target, self.public = name, target, public
        self.called_by_page = called_by_page
        self.is_walker = isinstance(target, type) and issubclass(target, Walker)
        self.spec = RestSpecs.of(target)
        if self.is_walker:
            self.arguments = declared.archetype(target).fields
        else:
            self.arguments = declared.parameters(target)
            self._positional = _positional(inspect.signature(target))

    def run(self, database: Database, user: str, given: dict[str, object], node: str = "") -> Response:
        """Run as a user, in one transaction. A walker starts at the node with an id, or else at the root."""

        def work(transaction: Transaction) -> tuple[object, list[object]]:
            transaction.reports = reports = list[object]()
            values = self._read(given)
            result = self._walk(values, node) if self.is_walker else self._call(values)
            if isinstance(result, CoroutineType):
                result = asyncio.run(result)
            # A generator must run before the changes are gathered.
            return list(result) if inspect.isgenerator(result) else result, reports

        return transact(database, user, work, _render)

    def _read(self, given: dict[str, object]) -> dict[str, Any]:
        try:
            return self.arguments.read(given, None)
        except RecursionError:
            raise Invalid("it is nested too deeply", "body") from None

    def _call(self, values: dict[str, Any]) -> object:
        leading: list[object] = []
        for parameter in self._positional:
            if parameter.kind is parameter.VAR_POSITIONAL:
                leading += values.pop(parameter.name, ())
            else:
                leading.append(values.pop(parameter.name, parameter.default))
        return self.target(*leading, **values)

    def _walk(self, values: dict[str, object], node: str) -> object:
        start = jobj(node or "root")
        if not isinstance(start, Node):
            raise Refusal(404, f"there is no node {node}")
        return spawn(declared.archetype(self.target).build(values), start)


def _positional(signature: inspect.Signature) -> list[inspect.Parameter]:
    """Return the parameters up to the last that cannot be given by name."""
    parameters = list(signature.parameters.values())
    while parameters and parameters[-1].kind not in (
        parameters[-1].POSITIONAL_ONLY,
        parameters[-1].VAR_POSITIONAL,
    ):
        parameters.pop()
    return parameters


def _render(outcome: tuple[object, list[object]]) -> Response:
    result, reports = outcome
    return success({"result": wire.write(result), "reports": [wire.write(report) for report in reports]})


def find_endpoints(main: ModuleType, called: Iterable[tuple[str, str]]) -> list[Endpoint]:
    """Return what the main module declares or imports, and what client code calls, by module and name."""
    wanted = [(name, getattr(importlib.import_module(module), name)) for module, name in called]
    access = {id(target): public for target, public in _declared_by_jac()}
    found = {name: value for name, value in vars(main).items() if id(value) in access and name[0] != "_"}
    for name, target in wanted:
        if id(target) in access and found.setdefault(name, target) is not target:
            raise StartError(f"both {found[name].__module__} and {target.__module__} would serve '{name}'")
    by_page = dict(wanted)
    return [Endpoint(name, target, access[id(target)], name in by_page) for name, target in found.items()]


def effects(endpoints: Iterable[Endpoint]) -> dict[str, str]:
    """Tell for each route whether a page may keep its answers."""
    places_act = _has_abilities(Node) or _has_abilities(Edge)
    table = {}
    for each in endpoints:
        reads = each.target.__name__ in getattr(sys.modules.get(each.target.__module__), _READERS, ())
        route = f"{'walker' if each.is_walker else 'function'}/{each.name}"
        table[route] = "reader" if reads and not (each.is_walker and places_act) else "writer"
    return table


def _has_abilities(kind: type[Node | Edge]) -> bool:
    return bool(kind._jac_abilities) or any(map(_has_abilities, kind.__subclasses__()))


def _declared_by_jac() -> Iterator[tuple[object, bool]]:
    for module in list(sys.modules.values()):
        # Not vars or getattr, which would wake a module that loads lazily.
        names = object.__getattribute__(module, "__dict__") if isinstance(module, ModuleType) else {}
        for name, public in names.get(_TABLE, {}).items():
            if callable(names.get(name)):
                yield names[name], public
