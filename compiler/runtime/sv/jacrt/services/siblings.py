"""Finds a service: at the address in its variable, or else in a process that is started for it.

The processes of one family share a folder with a file for each service, which holds its address. So a
service that several of them import runs once, and two may import each other.
"""

from __future__ import annotations

import atexit
import http.client
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import closing
from pathlib import Path
from typing import Any

from jacrt import inplace
from jacrt.services import ServiceError

_START_SECONDS = 120
_STOP_SECONDS = 15
_BOOTSTRAP = """
import json, sys
orders = json.loads(sys.stdin.readline())
sys.path[:] = orders["path"]
from jacrt.services import siblings
raise SystemExit(siblings.obey(orders))
"""


class _Family:
    def __init__(self) -> None:
        self.folder = ""  # made by the first process, when it first needs it
        self.owns_folder = False
        self.database: str | None = None  # of the first process; the others keep theirs beside it
        self.urls: dict[str, str] = {}
        self.wanted: dict[str, None] = {}
        self.children: list[subprocess.Popen[bytes]] = []
        self.lock = threading.Lock()


_family = _Family()


def want(module: str) -> None:
    """Note that the program imports a service."""
    _family.wanted[module] = None


def announce(module: str, url: str, database: str | None) -> None:
    """Say which service this process is."""
    _family.urls[module] = url
    _family.database = _family.database or database


def start_all() -> None:
    """Start the imported services now, so that one that cannot start is found at once."""
    for module in list(_family.wanted):
        url_of(module)


def url_of(module: str) -> str:
    """Return a service's address, and start it if need be."""
    for name in module, module.rpartition(".")[2]:
        if url := os.environ.get(f"JAC_SV_{re.sub('[^A-Z0-9]', '_', name.upper())}_URL"):
            return url
    if module not in _family.urls:
        with _family.lock:
            if module not in _family.urls:
                _family.urls[module] = _find_or_start(module)
    return _family.urls[module]


def _find_or_start(module: str) -> str:
    atexit.unregister(stop)
    atexit.register(stop)
    if not _family.folder:
        _family.folder, _family.owns_folder = tempfile.mkdtemp(prefix="jac-services-"), True
        for known, url in _family.urls.items():
            _claim(known, url)
    # Listening comes first, so the address can be used before the service is up.
    with socket.create_server(("127.0.0.1", 0)) as listener:
        port = listener.getsockname()[1]
        if not _claim(module, f"http://127.0.0.1:{port}"):
            return Path(_family.folder, module).read_text()
        _start(module, listener)
    try:
        with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=_START_SECONDS)) as connection:
            connection.request("GET", "/healthz")
            connection.getresponse()
    except (OSError, http.client.HTTPException):
        Path(_family.folder, module).unlink()
        raise ServiceError(f"the service {module} did not start") from None
    return f"http://127.0.0.1:{port}"


def _claim(module: str, url: str) -> bool:
    with tempfile.NamedTemporaryFile("w", dir=_family.folder, prefix=".") as draft:
        print(url, end="", file=draft, flush=True)
        try:
            os.link(draft.name, os.path.join(_family.folder, module))
        except FileExistsError:
            return False
    return True


def _start(module: str, listener: socket.socket) -> None:
    orders = {
        "module": module,
        "socket": listener.fileno(),
        "folder": _family.folder,
        "database": _family.database,
        "path": sys.path,
        "modules": inplace.installed(),
    }
    command = [sys.executable, *["-B"] * sys.dont_write_bytecode, "-P", "-c", _BOOTSTRAP]
    # In a session of its own, a terminal's interrupt does not stop it under its caller's last requests.
    child = subprocess.Popen(
        command, stdin=subprocess.PIPE, pass_fds=[listener.fileno()], start_new_session=True
    )
    _family.children.append(child)
    assert child.stdin
    child.stdin.write(json.dumps(orders).encode() + b"\n")
    child.stdin.flush()


def obey(orders: dict[str, Any]) -> int:
    """Be a sibling, until the parent closes the standard input or dies."""
    from jacrt.server import command

    def await_parent() -> None:
        os.read(0, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    threading.Thread(target=await_parent, daemon=True).start()
    if orders["modules"]:
        inplace.install(orders["modules"], [])
    module, _family.folder, _family.database = orders["module"], orders["folder"], orders["database"]
    stored = ["--db", f"{_family.database}.{module}"] if _family.database else []
    listener = socket.socket(fileno=orders["socket"])
    listener.set_inheritable(False)
    return command.main([module, *stored], listener)


def stop() -> None:
    """Stop the services that this process started."""
    while _family.children:
        with _family.children.pop() as child:
            try:
                child.communicate(timeout=_STOP_SECONDS)
            except subprocess.TimeoutExpired:
                child.kill()
    if _family.owns_folder:
        shutil.rmtree(_family.folder, ignore_errors=True)
