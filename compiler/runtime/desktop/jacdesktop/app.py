"""Starts and stops the server of a desktop app, on a thread of its own."""

from __future__ import annotations

import errno
import fcntl
import hashlib
import os
import socket
import threading
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from jacrt.server import StartError, command
from jacrt.server.app import Settings
from jacrt.server.guard import Guard
from jacrt.server.messages import Application
from jacrt.server.page import Page

_LOOPBACK = "127.0.0.1"
_PORT_VARIABLE = "JAC_DESKTOP_PORT"
_THREAD_SECONDS = 5


@dataclass(frozen=True)
class Config:
    """What jac_desktop wrote to app.json."""

    name: str
    title: str
    width: int
    height: int
    api_base: str
    module: str
    workspace: str


class DesktopApp:
    """The host calls `start`, shows `url` until the window closes, and calls `stop`."""

    def __init__(self, files: Path, config: Config) -> None:
        self.config, self._files = config, files
        self.data = _user_folder("XDG_DATA_HOME", ".local/share") / config.name
        self.cache = _user_folder("XDG_CACHE_HOME", ".cache") / config.name
        self.url = ""
        self._cleanup = ExitStack()

    def start(self) -> str:
        """Return "", or else what is wrong and what to do about it."""
        command.prepare_log()
        try:
            self._claim_data()
            self._serve(self._listen())
        except BaseException as error:  # the program's top-level code may also call sys.exit
            self._cleanup.close()
            return command.explain(error)[1].encode(errors="replace").decode()
        return ""

    def stop(self) -> None:
        """Finish the requests that are running, close the database and end the services."""
        self._cleanup.close()
        # Python waits at exit for the app's own threads, and nothing is left that could stop them.
        deadline = threading.Timer(_THREAD_SECONDS, os._exit, [0])
        deadline.daemon = True
        deadline.start()

    def _claim_data(self) -> None:
        try:
            self.data.mkdir(0o700, parents=True, exist_ok=True)
            lock = self._cleanup.enter_context(open(self.data / "lock", "a"))
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise StartError(
                f"{self.config.title} is already running. Use its window, or close that and start it again."
            ) from None
        except OSError as error:
            raise StartError(
                f"Cannot keep data in {self.data}: {error.strerror}. "
                "Make it a folder that you may write to, or set XDG_DATA_HOME to another."
            ) from None

    def _listen(self) -> socket.socket:
        port = _port(self.config.name)
        try:
            listener = self._cleanup.enter_context(socket.create_server((_LOOPBACK, port)))
        except OSError as error:
            problem = (
                f"Another program is using port {port}. Close it (`ss -anp 'sport = {port}'` names it)"
                if error.errno == errno.EADDRINUSE
                else f"Cannot listen on port {port}: {os.strerror(error.errno or 0)}. Allow that"
            )
            raise StartError(
                f"{problem}, or set {_PORT_VARIABLE} to another port, where you will have to log in again."
            ) from None
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return listener

    def _serve(self, listener: socket.socket) -> None:
        address = f"{_LOOPBACK}:{listener.getsockname()[1]}"
        self.url = f"http://{address}"
        server = command.new_server(Guard(self._application(), address), Settings.max_body)
        thread = threading.Thread(target=server.run, args=[[listener]], name="server")
        thread.start()
        self._cleanup.callback(thread.join)
        self._cleanup.callback(setattr, server, "should_exit", True)

    def _application(self) -> Application:
        bundle, module = str(self._files / "page"), self.config.module
        if self.config.api_base:
            from jacdesktop.remote import Remote

            return Remote(self.config.api_base, Page(bundle, module, {}))
        # The app finds its `data` as it does under `bazel run`.
        os.environ["RUNFILES_DIR"] = str(self._files / "runfiles")
        with suppress(FileNotFoundError):  # all of the app is from other repositories
            os.chdir(self._files / "runfiles" / self.config.workspace)
        database = str(self.data / "graph.db")
        settings = Settings(module, database, bundle, str(self._files / "interop.json"))
        return command.open_app(settings, self.url, database, self._cleanup)


def _user_folder(variable: str, default: str) -> Path:
    chosen = Path(os.environ.get(variable, ""))
    return chosen if chosen.is_absolute() else Path.home() / default


def _port(name: str) -> int:
    """A page's storage, and so its login, belongs to its origin. So the port must be the same each time."""
    chosen = os.environ.get(_PORT_VARIABLE)
    if not chosen:
        return 49152 + int(hashlib.sha1(name.encode(), usedforsecurity=False).hexdigest(), 16) % 16000
    if not (chosen.isdecimal() and 1024 <= int(chosen) <= 65535):
        raise StartError(
            f"{_PORT_VARIABLE} is {chosen!r}. Set it to a number from 1024 to 65535, or unset it."
        )
    return int(chosen)
