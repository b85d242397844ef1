"""Runs the application on uvicorn."""

from __future__ import annotations

import argparse
import importlib.util
import io
import logging
import os
import signal
import socket
import sys
import tempfile
from contextlib import ExitStack, closing
from typing import TYPE_CHECKING

from jacrt import tracebacks
from jacrt.server import StartError
from jacrt.server.app import App, Settings
from jacrt.server.guard import Guard
from jacrt.server.messages import Application
from jacrt.services import ServiceError, siblings
from jacrt.store import StoreError

if TYPE_CHECKING:
    import uvicorn

_EXIT_PROGRAM, _EXIT_CALL, _EXIT_TOOL = 1, 2, 3
_GRACE_SECONDS = 10


def main(arguments: list[str] | None = None, inherited: socket.socket | None = None) -> int:
    """Serve until a signal comes, and return the exit status. A sibling service inherits its socket."""
    options = _parse(arguments)
    if importlib.util.find_spec("uvicorn") is None:
        install = f"{sys.executable} -m pip install uvicorn httptools websockets"
        remedy = f"install it with: {install}"
        if "RUNFILES_DIR" in os.environ:  # Bazel built the program
            remedy = 'add "@rules_jac//toolchains:uvicorn" to the deps of the program'
        return _fail(_EXIT_TOOL, f"the server needs uvicorn; {remedy}")
    prepare_log()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    try:
        with ExitStack() as cleanup:
            listener = inherited or cleanup.enter_context(_listen(options.host, options.port))
            _serve(options, listener, cleanup, is_private=inherited is not None)
    except KeyboardInterrupt:
        pass
    except Exception as error:
        return _fail(*explain(error))
    return 0


def explain(error: BaseException) -> tuple[int, str]:
    """Return the exit status and the message for what kept a server from starting."""
    if isinstance(error, (StartError, StoreError, ServiceError)):
        return _EXIT_CALL, str(error)
    return _EXIT_PROGRAM, f"the program did not start\n{tracebacks.render(error).rstrip()}"


def prepare_log() -> None:
    """Make the log, and what the program prints, appear line by line."""
    logging.basicConfig(format="%(message)s")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(line_buffering=True)


def _parse(arguments: list[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser("serve", description="Serves a Jac program.", allow_abbrev=False)
    add = parser.add_argument
    add("module", help=argparse.SUPPRESS)
    add("--bundle", help=argparse.SUPPRESS)
    add("--manifest", help=argparse.SUPPRESS)
    add("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    add("--port", type=int, default=8000, metavar="N", help="0 picks a free one (default: %(default)s)")
    add("--db", metavar="FILE", help="where users and graphs are kept (default: only until the server stops)")
    add("--max-body", type=int, default=Settings.max_body, metavar="BYTES", help="default: %(default)s")
    add("--token-seconds", type=float, default=Settings.token_seconds, metavar="N", help="default: a week")
    return parser.parse_args(arguments)


def _fail(status: int, message: str) -> int:
    print(f"error: {message}", file=sys.stderr)
    return status


def _listen(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server(
            (host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET
        )
    except (OSError, OverflowError) as error:
        raise StartError(f"cannot listen on {host} port {port}: {error}") from None
    return listener


def _serve(
    options: argparse.Namespace, listener: socket.socket, cleanup: ExitStack, is_private: bool
) -> None:
    # asyncio sets this only on sockets that it made; without it every answer waits for a delayed ACK.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    host, port = listener.getsockname()[:2]
    url = f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
    # `bazel run` starts in the runfiles, which is not where the user means.
    kept = options.db and os.path.abspath(
        os.path.join(os.environ.get("BUILD_WORKING_DIRECTORY", ""), options.db)
    )
    database = kept or os.path.join(cleanup.enter_context(tempfile.TemporaryDirectory()), "graph.db")
    settings = Settings(
        options.module, database, options.bundle, options.manifest, options.max_body, options.token_seconds
    )
    app = open_app(settings, url, kept, cleanup)
    server = new_server(Guard(app, f"{host}:{port}") if is_private else app, options.max_body)
    note = "" if kept else " (without --db, its data ends with it)"
    print(f"Serving {options.module} at {url}{note}", file=sys.stderr, flush=True)
    server.run([listener])


def open_app(settings: Settings, url: str, kept: str | None, cleanup: ExitStack) -> App:
    """Load the program and start the services that it imports, which keep their data beside `kept`."""
    cleanup.callback(siblings.stop)
    siblings.announce(settings.module, url, kept)
    app = cleanup.enter_context(closing(App(settings)))
    siblings.start_all()
    return app


def new_server(app: Application, max_body: int) -> uvicorn.Server:
    """Return a server that is ready to run."""
    import uvicorn

    config = uvicorn.Config(
        app,
        interface="asgi3",
        lifespan="off",
        log_config=None,
        log_level="warning",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        ws_max_size=2 * max_body,
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    config.load()
    return uvicorn.Server(config)
