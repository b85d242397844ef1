"""A package index and an npm registry on loopback, and the packages to put in them."""

import base64
import hashlib
import io
import json
import tarfile
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer


class Registry:
    """Serves `files` by path. A path below a key of `secrets` needs that Authorization header."""

    def __init__(self) -> None:
        self.files: dict[str, bytes] = {}
        self.secrets: dict[str, str] = {}
        self.requests: list[tuple[str, str, str | None]] = []  # path, User-Agent and Authorization
        self.together: dict[str, threading.Barrier] = {}  # paths that are served only along with others
        self.refuses_bazel = False
        registry = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                status, body = registry._answer(
                    self.path, self.headers["User-Agent"], self.headers["Authorization"]
                )
                self.send_response(status)
                self.send_header("Content-Length", str(len(body)))
                self.send_header(
                    "Content-Type", "text/html" if self.path.endswith("/") else "application/json"
                )
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, format: str, *args: object) -> None:
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.host = f"127.0.0.1:{self._server.server_port}"
        self.url = "http://" + self.host
        threading.Thread(target=self._server.serve_forever, daemon=True).start()

    def _answer(self, path: str, agent: str, authorization: str | None) -> tuple[int, bytes]:
        self.requests.append((path, agent, authorization))
        if any(path.startswith(below) and authorization != secret for below, secret in self.secrets.items()):
            return 401, b""
        if self.refuses_bazel and agent.lower().startswith("bazel"):
            return 404, b""  # Bazel would try again for seconds after a 403
        if path in self.together:
            try:
                self.together.pop(path).wait()
            except threading.BrokenBarrierError:
                return 404, b""
        return (200, self.files[path]) if path in self.files else (404, b"")

    def close(self) -> None:
        """Stop serving."""
        self._server.shutdown()
        self._server.server_close()

    def publish(self, name: str, version: str, tarball: bytes, below: str = "/npm/") -> dict[str, str]:
        """Serve a tarball at the usual path, and return its entry for a lock file."""
        self.files[f"{below}{name}/-/{name.split('/')[-1]}-{version}.tgz"] = tarball
        return {"version": version, "integrity": integrity(tarball)}


def integrity(content: bytes) -> str:
    """Return a hash as a lock file has it."""
    return "sha512-" + base64.b64encode(hashlib.sha512(content).digest()).decode()


def package_files(name: str, version: str, *requires: str) -> dict[str, str]:
    """Return a package that exports its name and version, then those of what it requires: `a1.0.0(b2.0.0)`."""
    code = " + ".join(
        [json.dumps(name + version), *(f'"(" + require("{other}") + ")"' for other in requires)]
    )
    return {
        "package.json": json.dumps({"name": name, "version": version}),
        "index.js": f"module.exports = {code};",
    }


def pack(files: dict[str, str], top: str = "package") -> bytes:
    """Return a tarball of files."""
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:gz") as archive:
        for name, text in files.items():
            member = tarfile.TarInfo(f"{top}/{name}")
            member.size = len(text.encode())
            archive.addfile(member, io.BytesIO(text.encode()))
    return packed.getvalue()
