"""The ways in to a function or a walker: plain HTTP, a signed webhook, or a WebSocket's message."""

from __future__ import annotations

import hmac
import inspect
from collections.abc import Iterator
from typing import Any

from jacrt.builtins import APIProtocol
from jacrt.server import StartError
from jacrt.server.accounts import API_KEY, TOKEN, Accounts
from jacrt.server.endpoints import Endpoint
from jacrt.server.messages import Refusal, Request, Response
from jacrt.server.routes import Route
from jacrt.store.database import Database

WEBSOCKET = "WEBSOCKET"  # the method of such a route
SOCKET_TOKEN = "jac.token"  # where a WebSocket's scope keeps the last token that it was given
NODE = "_node_id"  # the parameter of a walker's path that names where it starts


class EndpointRoutes:
    """The routes of one endpoint."""

    def __init__(self, endpoint: Endpoint, database: Database, accounts: Accounts) -> None:
        self._endpoint, self._database, self._accounts = endpoint, database, accounts

    def __iter__(self) -> Iterator[Route]:
        endpoint, spec = self._endpoint, self._endpoint.spec
        security = "" if endpoint.public else TOKEN
        folder, handler = "walker" if endpoint.is_walker else "function", self._call
        if spec.protocol == APIProtocol.WEBHOOK:
            folder, handler, security = "webhook", self._receive_webhook, API_KEY
        elif spec.protocol == APIProtocol.WEBSOCKET:
            folder, handler = "ws", self._receive_message
        usual = f"/{folder}/{endpoint.name}"
        method, path = spec.address(usual)
        addresses = {(WEBSOCKET if folder == "ws" else method, path)}
        if endpoint.called_by_page and spec.protocol == APIProtocol.HTTP:
            addresses.add(("POST", usual))
        if folder == "walker":
            addresses |= {(method, f"{path}/{{{NODE}}}") for method, path in addresses if path == usual}
        for method, path in sorted(addresses):
            route = Route(method, path, handler, _summary(endpoint), endpoint.arguments, security, endpoint)
            if unknown := sorted(set(route.parameters) - {NODE, *endpoint.arguments.shapes}):
                raise StartError(f"the path {path} names '{unknown[0]}', which {endpoint.name} does not take")
            yield route

    def _user(self, token: str) -> str:
        if not token and self._endpoint.public:
            return self._database.shared_root
        return self._accounts.root_of(TOKEN, token)

    def _run(self, user: str, request: Request, given: dict[str, Any]) -> Response:
        """Arguments come from the path, or else the body, or else the query."""
        shapes = self._endpoint.arguments.shapes
        for name, texts in request.query().items():
            if name in shapes and name not in given:
                given[name] = shapes[name].from_texts(texts)
        for name, text in request.parameters.items():
            if name in shapes:
                given[name] = shapes[name].from_texts([text])
        return self._endpoint.run(self._database, user, given, request.parameters.get(NODE, ""))

    def _call(self, request: Request) -> Response:
        return self._run(self._user(request.token()), request, request.json())

    def _receive_webhook(self, request: Request) -> Response:
        key = request.header(b"x-api-key")
        user = self._accounts.root_of(API_KEY, key)
        signature = request.header(b"x-webhook-signature").removeprefix("sha256=").lower()
        if not hmac.compare_digest(
            signature.encode(), hmac.digest(key.encode(), request.body, "sha256").hex().encode()
        ):
            raise Refusal(401, "X-Webhook-Signature is not the HMAC-SHA256 of the body")
        # A sender's events hold more than any one receiver wants.
        arguments = self._endpoint.arguments
        given = {
            name: item
            for name, item in request.json().items()
            if name in arguments.shapes or arguments.others
        }
        return self._run(user, request, given)

    def _receive_message(self, request: Request) -> Response:
        given = request.json()
        if "token" not in self._endpoint.arguments.shapes and isinstance(given.get("token"), str):
            request.scope[SOCKET_TOKEN] = given.pop("token")
        return self._run(self._user(request.scope[SOCKET_TOKEN]), request, given)


def _summary(endpoint: Endpoint) -> str:
    text = inspect.cleandoc(endpoint.target.__doc__ or "")
    # A dataclass without a docstring is given its signature as one.
    return endpoint.name if not text or text.startswith(endpoint.name + "(") else text
