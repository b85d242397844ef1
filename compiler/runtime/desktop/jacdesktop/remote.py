"""Serves the page, and passes every other request to a server elsewhere.

The page keeps talking to its own origin, so that server needs no CORS.
"""

from __future__ import annotations

import asyncio
import http.client
import urllib.request
from contextlib import suppress

from jacrt.server.app import Settings
from jacrt.server.messages import Receive, Refusal, Request, Response, Scope, Send, exchange, header, log
from jacrt.server.page import Page
from jacrt.server.workers import Workers
from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import WebSocketException

_SILENCE_SECONDS = 120

# These describe one connection, or this process's address.
_NOT_PASSED = {
    *b"connection content-length date expect host keep-alive origin proxy-authenticate".split(),
    *b"proxy-authorization referer te trailer transfer-encoding upgrade".split(),
}


class Remote:
    """An ASGI application."""

    def __init__(self, base: str, page: Page) -> None:
        self._base, self._page, self._workers = base.rstrip("/"), page, Workers()
        # Without urllib's other handlers, an error or a redirection is an answer like any other.
        self._opener = urllib.request.OpenerDirector()
        for handler in urllib.request.ProxyHandler, urllib.request.HTTPHandler, urllib.request.HTTPSHandler:
            self._opener.add_handler(handler())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            await exchange(self._answer, Settings.max_body, scope, receive, send)
        elif scope["type"] == "websocket":
            await self._relay(scope, receive, send)

    async def _answer(self, scope: Scope, body: bytes) -> Response:
        handler = self._page.answer if self._is_local(scope) else self._forward
        return await self._workers.answer(handler, Request(scope, body, {}))

    def _is_local(self, scope: Scope) -> bool:
        """Only the server knows its GET routes, so a path is the page's when a browser asks for HTML."""
        path, accepted = scope["path"], header(scope, b"accept")
        if scope["method"] not in ("GET", "HEAD") or not self._page.has(path, accepted):
            return False
        return path == "/" or "text/html" in accepted or self._page.has_file(path)

    def _url(self, scope: Scope) -> str:
        query = scope["query_string"] and b"?" + scope["query_string"]
        return self._base + str(scope["raw_path"] + query, "latin-1")

    def _forward(self, request: Request) -> Response:
        scope = request.scope
        if not scope["path"].startswith("/"):  # it would become part of the server's name
            raise Refusal(400, "the path must start with /")
        headers = {
            name.decode(): value.decode("latin-1")
            for name, value in scope["headers"]
            if name not in _NOT_PASSED
        }
        outgoing = urllib.request.Request(
            self._url(scope), request.body or None, headers, method=scope["method"]
        )
        try:
            with self._opener.open(outgoing, timeout=_SILENCE_SECONDS) as answer:
                found = [
                    (name.lower().encode(), value.encode("latin-1")) for name, value in answer.getheaders()
                ]
                passed = tuple(pair for pair in found if pair[0] not in _NOT_PASSED)
                return Response(answer.status, answer.read(), passed)
        except (OSError, http.client.HTTPException) as error:
            raise Refusal(502, f"no answer from {self._base}: {getattr(error, 'reason', error)}") from None

    async def _relay(self, scope: Scope, receive: Receive, send: Send) -> None:
        await receive()
        url = "ws" + self._url(scope).removeprefix("http")
        try:
            if scope["path"].startswith("/"):
                async with connect(url, max_size=None) as server:
                    await send({"type": "websocket.accept"})
                    async with asyncio.TaskGroup() as tasks:
                        tasks.create_task(_pass_up(receive, server))
                        tasks.create_task(_pass_down(server, send))
                return
        except (OSError, WebSocketException) as error:
            log.warning("no WebSocket at %s%s: %s", self._base, scope["path"], error)
        await send({"type": "websocket.close"})


async def _pass_up(receive: Receive, server: ClientConnection) -> None:
    with suppress(WebSocketException):
        while (message := await receive())["type"] == "websocket.receive":
            await server.send(message["bytes"] if message.get("text") is None else message["text"])
    await server.close()


async def _pass_down(server: ClientConnection, send: Send) -> None:
    with suppress(OSError, RuntimeError):  # the page has gone
        with suppress(WebSocketException):
            async for data in server:
                await send({"type": "websocket.send", "text" if isinstance(data, str) else "bytes": data})
        await send({"type": "websocket.close"})
