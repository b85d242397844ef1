"""Compares requests a second for a trivial function with the reference's, and exits 1 below the goal.

Both servers listen on loopback and get the same load: a fixed number of requests, each on a new
connection, since the reference keeps none open. Their rounds alternate, and the medians are compared.
"""

import argparse
import json
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

HERE = Path(__file__).resolve().parent
GOAL = 5
CLIENTS = 1, 4  # the reference's queue of connections holds five
PATIENCE_SECONDS = 300
BODY = b'{"a":1,"b":2}'
REQUEST = (
    b"POST /function/add HTTP/1.1\r\nHost: 127.0.0.1\r\nConnection: close\r\n"
    b"Content-Type: application/json\r\nContent-Length: %d\r\n\r\n%s" % (len(BODY), BODY)
)

# The reference has no option to listen on loopback only.
REFERENCE = """
import runpy, socket
bind = socket.socket.bind
socket.socket.bind = lambda self, address: bind(self, ("127.0.0.1", address[1]))
runpy.run_module("jaclang", run_name="__main__")
"""


def request(port: int) -> bytes:
    with socket.socket() as connection:
        connection.connect(("127.0.0.1", port))
        connection.sendall(REQUEST)
        return b"".join(iter(lambda: connection.recv(65536), b""))


@contextmanager
def serving(*command: str | Path) -> Iterator[int]:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, open(Path(folder, "log"), "w+") as log:
        shutil.copy(HERE / "add.jac", folder)
        Path(folder, "jac.toml").write_text('[project]\nname = "add"\n')
        with subprocess.Popen(
            [*command, "add.jac", "--port", str(port)], cwd=folder, stdout=log, stderr=log
        ) as server:
            try:
                if not answers(port, server):
                    sys.exit(f"{command[0]} did not start:\n{Path(log.name).read_text()}")
                yield port
            finally:
                server.terminate()


def answers(port: int, server: subprocess.Popen[bytes]) -> bool:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while server.poll() is None and time.monotonic() < deadline:
        try:
            return bool(request(port))
        except ConnectionError:
            time.sleep(0.2)
    return False


def rate(port: int, clients: int, requests: int) -> float:
    start = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        batches = list(
            pool.map(lambda _: [request(port) for _ in range(requests // clients)], range(clients))
        )
    seconds = time.perf_counter() - start
    responses = [response for batch in batches for response in batch]
    for response in responses:
        if json.loads(response.partition(b"\r\n\r\n")[2])["data"]["result"] != 3:
            sys.exit(f"a wrong answer: {response!r}")
    return len(responses) / seconds


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("jacc", type=lambda text: Path(text).resolve())
    parser.add_argument("--requests", type=int, default=1000, help="in each round")
    parser.add_argument("--rounds", type=int, default=5)
    options = parser.parse_args()
    ratios = []
    with (
        serving(options.jacc, "serve", "--db", "add.db") as our_port,
        serving(sys.executable, "-c", REFERENCE, "start", "--no_client") as their_port,
    ):
        for clients in CLIENTS:
            rounds = [
                [rate(port, clients, options.requests) for port in (our_port, their_port)]
                for _ in range(options.rounds)
            ]
            ours, theirs = map(statistics.median, zip(*rounds, strict=True))
            ratios.append(ours / theirs)
            verdict = "ok  " if ratios[-1] >= GOAL else "MISS"
            print(
                f"{verdict} {clients} at once: {ours:,.0f} requests a second; the reference {theirs:,.0f}: {ratios[-1]:.1f}x (at least {GOAL}x)"
            )
    return 0 if min(ratios) >= GOAL else 1


if __name__ == "__main__":
    sys.exit(main())
