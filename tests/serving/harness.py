"""Starts `jacc serve` on a free port and talks to it."""

import http.client
import json
import os
import re
import socket
import subprocess
import tempfile
import time
import unittest
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).resolve().parent / "testdata"
JACC = os.environ["JACC"]
PATIENCE = 120


def until(condition):
    """Wait for something that must happen soon, and return it."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it did not happen"
        time.sleep(0.05)
    return result


def is_closed(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) != 0


def jacc(*arguments, env=()):
    command = [JACC, *map(str, arguments)]
    return subprocess.run(
        command, env=os.environ | dict(env), capture_output=True, text=True, timeout=PATIENCE
    )


@dataclass
class Answer:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def json(self):
        return json.loads(self.body)

    @property
    def data(self):
        assert self.json["ok"], self.body
        return self.json["data"]


@dataclass
class Client:
    port: int
    token: str = ""
    root: str = ""

    def send(self, method, path, body=None, headers=()):
        headers = dict(headers) | ({"Authorization": f"Bearer {self.token}"} if self.token else {})
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as connection:
            connection.request(method, path, json.dumps(body) if isinstance(body, dict) else body, headers)
            response = connection.getresponse()
            return Answer(response.status, response.headers, response.read())

    def post(self, path, /, **body):
        return self.send("POST", path, body)

    def call(self, function, /, **arguments):
        return self.post(f"/function/{function}", **arguments).data["result"]

    def enter(self, route, name, password):
        identity = {"type": "username", "value": name}
        names = {"identities": [identity]} if route == "register" else {"identity": identity}
        return self.post(f"/user/{route}", **names, credential={"type": "password", "password": password})

    def user(self, name, route="register"):
        data = self.enter(route, name, "a password").data
        return Client(self.port, data["token"], data["root_id"])


class Server(Client):
    def __init__(self, source, *options, env=()):
        self._log = tempfile.NamedTemporaryFile()
        command = [JACC, "serve", DATA / source, "--port", "0", *map(str, options)]
        self.process = subprocess.Popen(
            command, env=os.environ | dict(env), stdout=self._log, stderr=self._log
        )
        greeting = re.compile(rf"Serving {Path(source).stem} at (http://127.0.0.1:(\d+))")
        until(lambda: greeting.search(self.log) or self.process.poll() is not None)
        found = greeting.search(self.log)
        assert found, self.log
        self.url = found[1]
        super().__init__(int(found[2]))

    @property
    def log(self):
        return Path(self._log.name).read_text()

    def stop(self):
        self.process.terminate()
        status = self.process.wait(PATIENCE)
        self._log.close()
        return status


class Case(unittest.TestCase):
    maxDiff = None

    @classmethod
    def serve(cls, *arguments, **options):
        server = Server(*arguments, **options)
        cls.addClassCleanup(server.stop)
        return server

    @classmethod
    def folder(cls):
        return Path(cls.enterClassContext(tempfile.TemporaryDirectory()))

    def refused(self, answer, status, code=None, field=None):
        """Check an error envelope, and return its message."""
        self.assertEqual(answer.status, status, answer.body)
        envelope = answer.json
        error = envelope.pop("error")
        meta = {"extra": {"http_status": status}}
        self.assertEqual(envelope, {"ok": False, "type": "error", "data": None, "meta": meta})
        self.assertEqual(error["code"], code or error["code"])
        if field:
            self.assertEqual(error["details"]["field"], field)
            self.assertIn(field, error["message"])
        return error["message"]
