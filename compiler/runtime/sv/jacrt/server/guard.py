"""Keeps web pages away from a server on loopback, which any page in the user's browser can address."""

from __future__ import annotations

from dataclasses import dataclass

from jacrt.server.messages import Application, Receive, Refusal, Scope, Send, begin, header


@dataclass(frozen=True)
class Guard:
    """Passes on only the requests that are for `address`, and that no other site's page made."""

    app: Application
    address: str  # HOST:PORT

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if not (reason := self._objection(scope)):
            await self.app(scope, receive, send)
        elif scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        else:
            response = Refusal(403, reason).response()
            await begin(response, send)
            await send({"type": "http.response.body", "body": response.body})

    def _objection(self, scope: Scope) -> str:
        # A site can point its own name at loopback, and is then of the same origin as the server.
        if header(scope, b"host") != self.address:
            return f"the Host must be {self.address}"
        if header(scope, b"origin") not in ("", f"http://{self.address}"):
            return f"the Origin must be http://{self.address}"
        # The GET of a picture or a script has no Origin. A link may lead here, as a sign-in page's does.
        is_foreign = header(scope, b"sec-fetch-site") in ("cross-site", "same-site")
        if is_foreign and header(scope, b"sec-fetch-dest") != "document":
            return "another site's page made this request"
        return ""
