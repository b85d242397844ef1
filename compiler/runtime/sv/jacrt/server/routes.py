"""Finds what answers a method and a path."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from jacrt.server import StartError
from jacrt.server.messages import Handler
from jacrt.wire.declared import Fields

if TYPE_CHECKING:
    from jacrt.server.endpoints import Endpoint

_PARAMETER = re.compile(r"\{(\w+)\}")


@dataclass
class Route:
    """A handler, and what the description of the API says about it."""

    method: str
    path: str  # may hold {name}
    handler: Handler
    summary: str = ""
    arguments: Fields | None = None
    security: str = ""  # the name of the scheme that it needs
    endpoint: Endpoint | None = None
    parameters: list[str] = field(init=False)

    def __post_init__(self) -> None:
        self.parameters = _PARAMETER.findall(self.path)


class Router:
    """Fixed paths come before those with parameters, and those are tried in the order of adding."""

    def __init__(self) -> None:
        self.routes: list[Route] = []
        self._fixed: dict[str, dict[str, Route]] = {}
        self._patterns: dict[re.Pattern[str], dict[str, Route]] = {}

    def add(self, route: Route) -> None:
        """Add a route, which no other may have taken."""
        if route.parameters:
            pattern = "([^/]+)".join(map(re.escape, _PARAMETER.split(route.path)[::2]))
            methods = self._patterns.setdefault(re.compile(pattern), {})
        else:
            methods = self._fixed.setdefault(route.path, {})
        if route.method in methods:
            raise StartError(f"two endpoints are at {route.method} {route.path}")
        methods[route.method] = route
        self.routes.append(route)

    def find(self, method: str, path: str) -> tuple[Route, dict[str, str]] | None:
        """Return a route and the values of its parameters."""
        if (methods := self._fixed.get(path)) and method in methods:
            return methods[method], {}
        for pattern, methods in self._patterns.items():
            if method in methods and (match := pattern.fullmatch(path)):
                return methods[method], dict(zip(methods[method].parameters, match.groups(), strict=True))
        return None

    def methods(self, path: str) -> list[str]:
        """Return the methods that a path takes."""
        return sorted(method for method in {route.method for route in self.routes} if self.find(method, path))
