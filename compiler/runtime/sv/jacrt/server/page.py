"""The client's bundle: its files, and the page that starts it."""

from __future__ import annotations

import mimetypes
import os
import re
from pathlib import Path

from jacrt import wire
from jacrt.server import StartError
from jacrt.server.messages import Request, Response

_NOT_PAGES = ("/static/", "/function/", "/walker/", "/webhook/", "/ws/")
_HASHED = re.compile(r"/[^/]+-([0-9a-f]{12}|[0-9A-Z]{8})\.[\w.]+")
_AS_TEXT = {ord(character): f"\\u{ord(character):04x}" for character in "<>&"}
_NO_SNIFFING = (b"x-content-type-options", b"nosniff")

# Not the machine's table, which differs from one to the next.
_TYPES = mimetypes.MimeTypes().types_map[True] | {
    ".js": "text/javascript",
    ".mjs": "text/javascript",
    ".map": "application/json",
    ".webp": "image/webp",
    ".woff": "font/woff",
    ".woff2": "font/woff2",
    ".ttf": "font/ttf",
}


class Page:
    """Files are listed once and found by name, so no request's path ever reaches the file system."""

    def __init__(self, folder: str, module: str, effects: dict[str, str]) -> None:
        self._files = {
            "/" + Path(parent, name).relative_to(folder).as_posix(): Path(parent, name).absolute()
            for parent, _, names in os.walk(folder)
            for name in names
        }
        if "/index.html" not in self._files:
            raise StartError(f"the bundle {folder} has no index.html")
        index = self._files.pop("/index.html").read_text("utf-8").replace('="./', '="/')
        self._before, head_end, after = index.partition("</head>")
        self._after = head_end + after
        self._payload: dict[str, object] = {
            "module": module,
            "function": "app",
            "argOrder": [],
            "globals": {},
            "endpointEffects": effects,
        }

    def has_file(self, path: str) -> bool:
        """Tell whether a path is that of a file in the bundle."""
        return path in self._files or path == "/index.html"

    def has(self, path: str, accepted: str) -> bool:
        """Tell whether a path is a file's or the page's. `accepted` is the Accept header."""
        if self.has_file(path):
            return True
        if path.startswith(_NOT_PAGES) or ".." in re.split(r"[/\\]", path):
            return False
        # A route may have a dot in it, but a missing script or picture must not get HTML.
        return "." not in path.rpartition("/")[2] or "text/html" in accepted

    def answer(self, request: Request) -> Response:
        """Return the file at a path that `has` accepts, or the page."""
        path = request.scope["path"]
        if path not in self._files:
            return _content(self._shell(request), "text/html", lasting=False)
        kind = _TYPES.get(self._files[path].suffix.lower(), "application/octet-stream")
        return _content(self._files[path].read_bytes(), kind, lasting=bool(_HASHED.fullmatch(path)))

    def _shell(self, request: Request) -> bytes:
        arguments = {name: texts[-1] for name, texts in request.query().items()}
        payload = wire.dump({**self._payload, "args": arguments}).translate(_AS_TEXT)
        script = f'<script id="__jac_init__" type="application/json">{payload}</script>\n'
        return (self._before + script + self._after).encode()


def _content(body: bytes, kind: str, lasting: bool) -> Response:
    kind += "; charset=utf-8" if kind.startswith("text/") else ""
    caching = b"public, max-age=31536000, immutable" if lasting else b"no-cache"
    return Response(200, body, ((b"content-type", kind.encode()), (b"cache-control", caching), _NO_SNIFFING))
