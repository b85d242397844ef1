"""The ASGI application."""

from __future__ import annotations

import importlib
import json
import os
import sys
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import ModuleType

from jacrt import wire
from jacrt.server import StartError, openapi
from jacrt.server.account_routes import AccountRoutes
from jacrt.server.accounts import Accounts
from jacrt.server.endpoint_routes import WEBSOCKET, EndpointRoutes
from jacrt.server.endpoints import Endpoint, effects, find_endpoints
from jacrt.server.messages import Receive, Refusal, Request, Response, Scope, Send, exchange, header, log
from jacrt.server.page import Page
from jacrt.server.routes import Route, Router
from jacrt.server.sockets import Sockets
from jacrt.server.workers import Workers
from jacrt.store.database import Database
from jacrt.store.transaction import transact_once

_HEALTHY = Response(200, b'{"status":"ok"}')


@dataclass(frozen=True)
class Settings:
    """What to serve, and within which limits."""

    module: str
    database: str
    bundle: str | None = None  # a folder; one that is empty, and so missing in a sandbox, means no page
    manifest: str | None = None  # the program's crossings, which say what client code calls
    max_body: int = 8 << 20
    token_seconds: float = 7 * 24 * 60 * 60


class App:
    """Making one opens the database and imports the program, whose top-level code has the shared root."""

    def __init__(self, settings: Settings) -> None:
        self._max_body = settings.max_body
        self._database = database = Database(settings.database)
        self._workers, self._router = Workers(), Router()
        accounts = Accounts(database)
        self._sockets = Sockets(accounts, self._workers, settings.max_body)
        endpoints = transact_once(database, database.shared_root, lambda: _load(settings))
        self._page = (
            Page(settings.bundle, settings.module, effects(endpoints))
            if settings.bundle and any(Path(settings.bundle).glob("*"))
            else None
        )
        for endpoint in endpoints:
            for route in EndpointRoutes(endpoint, database, accounts):
                self._router.add(route)
        described = cache(lambda: wire.dump(openapi.describe(settings.module, self._router.routes)).encode())
        for route in (
            *AccountRoutes(accounts, settings.token_seconds),
            Route("GET", "/openapi.json", lambda _: Response(200, described())),
        ):
            with suppress(StartError):  # the program's own route stays
                self._router.add(route)

    def close(self) -> None:
        """Close the database."""
        self._database.close()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await exchange(self._answer, self._max_body, scope, receive, send)
        elif scope["type"] == "websocket":
            if found := self._router.find(WEBSOCKET, scope["path"]):
                await self._sockets.serve(found[0], Request(scope, b"", found[1]), receive, send)
            else:
                await send({"type": "websocket.close"})

    async def _answer(self, scope: Scope, body: bytes) -> Response:
        method, path = "GET" if scope["method"] == "HEAD" else scope["method"], scope["path"]
        if method != WEBSOCKET and (found := self._router.find(method, path)):
            return await self._workers.answer(found[0].handler, Request(scope, body, found[1]))
        if method == "GET" and path == "/healthz":
            return _HEALTHY  # without a thread, since all may be busy
        if methods := ", ".join(self._router.methods(path)):
            return Refusal(405, f"{path} takes {methods}").response((b"allow", methods.encode()))
        if method == "GET" and self._page and self._page.has(path, header(scope, b"accept")):
            return await self._workers.answer(self._page.answer, Request(scope, b"", {}))
        return Refusal(404, f"there is nothing at {path}").response()


def _import_main(name: str) -> ModuleType:
    main = importlib.import_module(name)
    library = os.path.dirname(os.__file__) + os.sep
    if name in sys.stdlib_module_names and getattr(main, "__file__", library).startswith(library):
        raise StartError(f"Python's own module '{name}' hides the main module; give its file another name")
    return main


def _load(settings: Settings) -> list[Endpoint]:
    crossings = json.loads(Path(settings.manifest).read_bytes())["crossings"] if settings.manifest else []
    called = [
        (crossing["provider"], crossing["name"])
        for crossing in crossings
        if (crossing["from"], crossing["to"]) == ("cl", "sv") and crossing["kind"] in ("function", "walker")
    ]
    endpoints = find_endpoints(_import_main(settings.module), called)
    for endpoint in endpoints:
        if hasattr(endpoint.target, "schedule_spec"):
            log.warning("%s will not run by itself: @schedule is not supported", endpoint.name)
    return [endpoint for endpoint in endpoints if not hasattr(endpoint.target, "schedule_spec")]
