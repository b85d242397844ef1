"""WebSockets: each message is a request, and gets an envelope back."""

from __future__ import annotations

import asyncio
from contextlib import suppress
from dataclasses import dataclass, field

from jacrt.server.accounts import TOKEN, Accounts
from jacrt.server.endpoint_routes import SOCKET_TOKEN
from jacrt.server.messages import Receive, Refusal, Request, Response, Scope, Send, success
from jacrt.server.routes import Route
from jacrt.server.workers import Workers

_BACKLOG = 1024  # messages; a client that falls further behind is dropped
_POLICY_VIOLATION = 1008


@dataclass(eq=False)
class _Client:
    scope: Scope
    outbox: asyncio.Queue[bytes] = field(default_factory=asyncio.Queue)


class Sockets:
    """The open connections of every route."""

    def __init__(self, accounts: Accounts, workers: Workers, most_bytes: int) -> None:
        self._accounts, self._workers, self._most_bytes = accounts, workers, most_bytes
        self._rooms: dict[str, set[_Client]] = {}  # by path

    async def serve(self, route: Route, opening: Request, receive: Receive, send: Send) -> None:
        """Answer a connection's messages, in order, until it closes."""
        scope = opening.scope
        scope[SOCKET_TOKEN] = opening.token() or opening.query().get("token", [""])[0]
        await receive()
        await send({"type": "websocket.accept"})
        client, room = _Client(scope), self._rooms.setdefault(scope["path"], set())
        room.add(client)
        writer = asyncio.create_task(_write(client, send))
        try:
            while (message := await receive())["type"] == "websocket.receive":
                body = message.get("bytes") or (message.get("text") or "").encode()
                await self._answer(route, Request(scope, body, opening.parameters), client, room)
        finally:
            writer.cancel()
            room.discard(client)
            if not room:
                self._rooms.pop(scope["path"], None)

    async def _answer(self, route: Route, request: Request, sender: _Client, room: set[_Client]) -> None:
        if len(request.body) > self._most_bytes:
            response = Refusal(413, f"a message may have {self._most_bytes} bytes at most").response()
        else:
            response = await self._workers.answer(route.handler, request)
        _deliver(sender, response.body)
        if response.status == 200 and route.endpoint and route.endpoint.spec.broadcast:
            for client in room - {sender}:
                if not route.security or await self._is_user(client):
                    _deliver(client, response.body)

    async def _is_user(self, client: _Client) -> bool:
        """Asked for each broadcast, since a token may have ended meanwhile."""

        def check(request: Request) -> Response:
            return success(self._accounts.root_of(TOKEN, request.scope[SOCKET_TOKEN]))

        return (await self._workers.answer(check, Request(client.scope, b"", {}))).status == 200


def _deliver(client: _Client, body: bytes) -> None:
    if client.outbox.qsize() <= _BACKLOG:
        client.outbox.put_nowait(body)


async def _write(client: _Client, send: Send) -> None:
    with suppress(OSError, RuntimeError):  # the connection has closed, as its reader is about to learn
        while client.outbox.qsize() <= _BACKLOG:
            await send({"type": "websocket.send", "text": (await client.outbox.get()).decode()})
        await send({"type": "websocket.close", "code": _POLICY_VIOLATION})
