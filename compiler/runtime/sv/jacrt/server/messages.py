"""Requests, responses and the envelope that answers travel in."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Awaitable, Callable, MutableMapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, NamedTuple
from urllib.parse import parse_qs

from jacrt import tracebacks, wire
from jacrt.store import Busy, Forbidden
from jacrt.wire.shapes import Invalid

Scope = MutableMapping[str, Any]
Receive = Callable[[], Awaitable[MutableMapping[str, Any]]]
Send = Callable[[MutableMapping[str, Any]], Awaitable[None]]
Application = Callable[[Scope, Receive, Send], Awaitable[None]]
Header = tuple[bytes, bytes]

log = logging.getLogger("jac")

_LINGER_SECONDS = 10
JSON = (b"content-type", b"application/json")
_CODES = {
    400: "BAD_REQUEST",
    401: "UNAUTHORIZED",
    403: "FORBIDDEN",
    404: "NOT_FOUND",
    405: "METHOD_NOT_ALLOWED",
    413: "PAYLOAD_TOO_LARGE",
    422: "VALIDATION_ERROR",
    500: "EXECUTION_ERROR",
    502: "BAD_GATEWAY",
    503: "BUSY",
}


class Response(NamedTuple):
    """All of an answer."""

    status: int
    body: bytes
    headers: tuple[Header, ...] = (JSON,)


class Refusal(Exception):
    """Ends a request with a status and an error envelope."""

    def __init__(self, status: int, message: str, code: str = "", **details: str) -> None:
        super().__init__(message)
        self.status, self.code, self.details = status, code or _CODES[status], details

    def response(self, *headers: Header) -> Response:
        """Return the envelope."""
        error = {"code": self.code, "message": str(self), "details": self.details or None}
        if self.status == 401:
            headers += ((b"www-authenticate", b"Bearer"),)
        body = _ENVELOPE % ("false", "error", "null", wire.dump(error), self.status)
        return Response(self.status, body.encode(), (JSON, *headers))


_ENVELOPE = '{"ok":%s,"type":"%s","data":%s,"error":%s,"meta":{"extra":{"http_status":%d}}}'


def success(data: object, status: int = 200) -> Response:
    """Return the envelope around data that is ready for JSON."""
    return Response(status, (_ENVELOPE % ("true", "response", wire.dump(data), "null", status)).encode())


@dataclass(slots=True)
class Request:
    """A request whose body has arrived."""

    scope: Scope
    body: bytes
    parameters: dict[str, str]  # from its path

    def header(self, name: bytes) -> str:
        """Return a header by its lower-case name, or ""."""
        return header(self.scope, name)

    def token(self) -> str:
        """Return the bearer token, or ""."""
        scheme, _, token = self.header(b"authorization").partition(" ")
        return token.strip() if scheme.lower() == "bearer" else ""

    def query(self) -> dict[str, list[str]]:
        """Return the parameters of the query."""
        text = self.scope.get("query_string")
        return parse_qs(text.decode(errors="replace"), keep_blank_values=True) if text else {}

    def json(self) -> dict[str, Any]:
        """Return the body, which must be a JSON object or empty."""
        try:
            parsed = wire.parse(self.body.decode()) if self.body else {}
        except (ValueError, RecursionError) as error:
            reason = "it is nested too deeply" if isinstance(error, RecursionError) else error
            raise Refusal(400, f"the body is not valid JSON: {reason}", field="body") from None
        if not isinstance(parsed, dict):
            raise Refusal(400, "the body must be a JSON object", field="body")
        return parsed


Handler = Callable[[Request], Response]


def header(scope: Scope, name: bytes) -> str:
    """Return a header by its lower-case name, or ""."""
    for key, value in scope["headers"]:
        if key == name:
            return str(value, "latin-1")
    return ""


async def exchange(
    respond: Callable[[Scope, bytes], Awaitable[Response]],
    max_body: int,
    scope: Scope,
    receive: Receive,
    send: Send,
) -> None:
    """Read the body of an HTTP request, and send what `respond` makes of it."""
    size, body, more = int(header(scope, b"content-length") or 0), bytearray(), True
    while more and size <= max_body:
        message = await receive()
        if message["type"] != "http.request":
            return
        body += message.get("body", b"")
        size, more = max(size, len(body)), message.get("more_body", False)
    if size > max_body:
        response = Refusal(413, f"a body may have {max_body} bytes at most").response()
    else:
        response = await respond(scope, bytes(body))
    await begin(response, send)
    await send({"type": "http.response.body", "body": response.body, "more_body": more})
    if more:
        await _discard_body(receive)
        await send({"type": "http.response.body"})


def begin(response: Response, send: Send) -> Awaitable[None]:
    """Send a response's status and headers."""
    headers = [*response.headers, (b"content-length", b"%d" % len(response.body))]
    return send({"type": "http.response.start", "status": response.status, "headers": headers})


async def _discard_body(receive: Receive) -> None:
    """Closing on a client that is still sending would reset the connection before it reads its answer."""
    with suppress(TimeoutError):
        async with asyncio.timeout(_LINGER_SECONDS):
            while (await receive()).get("more_body"):
                pass


def answer(handler: Handler, request: Request) -> Response:
    """Run a handler, and turn whatever it raises into an envelope."""
    try:
        return handler(request)
    except Refusal as refusal:
        return refusal.response()
    except Invalid as invalid:
        return Refusal(422, str(invalid), field=invalid.field).response()
    except (Forbidden, Busy) as error:
        return Refusal(403 if isinstance(error, Forbidden) else 503, str(error)).response()
    except BaseException as error:  # sys.exit in a request must not end its thread
        log.error("%r failed\n%s", request.scope["path"], tracebacks.render(error).rstrip())
        return Refusal(500, _describe(error), type=type(error).__name__).response()


def _describe(error: BaseException) -> str:
    try:
        # A KeyError's text is the repr of its key, which the caller would quote once more.
        is_key = isinstance(error, KeyError) and len(error.args) == 1
        return str(error.args[0] if is_key else error) or type(error).__name__
    except Exception:
        return type(error).__name__
