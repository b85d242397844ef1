"""Starts copies of the built folders under Xvfb, and uses their windows with the keyboard."""

import hashlib
import http.client
import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

from screen import PATIENCE, open_screen, until
from websockets.exceptions import ConnectionClosedOK, InvalidStatus
from websockets.sync.client import connect
from websockets.sync.server import serve

NOTE = "The sun is warm. I love it."
SAVED = f"{NOTE} very easy sunny"  # native code finds the level, and a second service the mood

BUSY_MAIN = """
import os, threading, time
threading.Thread(target=threading.Event().wait).start()
__jac_endpoints__ = {"slow": True}
def slow():
    print("started")
    time.sleep(2)
    return os.path.exists("examples/fullstack/main.py")
"""


def port_of(name):
    return 49152 + int(hashlib.sha1(name.encode()).hexdigest(), 16) % 16000


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def is_free(port):
    """An outgoing connection of any process can hold a port of this range for a minute."""
    with suppress(OSError), socket.create_server(("127.0.0.1", port)):
        return True
    return False


def request(port, method, path, body=None, **headers):
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)) as connection:
        connection.request(method, path, body and json.dumps(body), headers)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()


def listeners(pid):
    """Return the addresses on which a process itself listens, as the kernel writes them."""
    held = set()
    for descriptor in Path(f"/proc/{pid}/fd").iterdir():
        with suppress(FileNotFoundError):
            held.add(os.readlink(descriptor))
    tables = Path(f"/proc/{pid}/net").glob("tcp*")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()]
    return [row[1] for row in rows if row[3] == "0A" and f"socket:[{row[9]}]" in held]


def replace_main(program, code):
    [main] = program.parent.glob("files/runfiles/*/examples/fullstack/main.py")
    main.write_text(code)
    (program.parent / "files/interop.json").write_text('{"crossings": []}')


class Program:
    def __init__(self, case, command, env):
        self.screen, self._log = case.screen, case.enterContext(tempfile.NamedTemporaryFile())
        self.process = subprocess.Popen(command, cwd="/", env=env, stdout=self._log, stderr=self._log)
        case.addCleanup(self.process.wait)
        case.addCleanup(self.process.kill)

    @property
    def log(self):
        return Path(self._log.name).read_text()

    @property
    def window(self):
        def find():
            assert self.process.poll() is None, self.log
            return self.screen.window_of(self.process.pid)

        return until(find, lambda: self.log)

    @property
    def title(self):
        return self.screen.do("getwindowname", self.window)

    def expect(self, text):
        window = self.window

        def shown():
            return " ".join(self.screen.text(window).split())

        until(lambda: text in shown(), lambda: f"the window shows {shown()!r}\n{self.log}")

    def type(self, text):
        self.screen.do("type", text)

    def sign_up_and_write(self):
        self.expect("A notebook that says")
        self.type("\tann\tcorrect horse\t\t\r")
        self.expect("0 words")
        self.type(f"\t\t{NOTE}\t\r")
        self.expect(SAVED)

    def close(self):
        self.screen.close(self.window)
        return self.process.wait(PATIENCE)


class DesktopTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.screen = cls.enterClassContext(open_screen())

    def setUp(self):
        self.home = Path(self.enterContext(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        self.env = {
            "DISPLAY": self.screen.display,
            "HOME": str(self.home),
            "NO_AT_BRIDGE": "1",
            "PATH": "/usr/bin:/bin",
            "WEBKIT_DISABLE_COMPOSITING_MODE": "1",  # a software GPU would take most of the test's time
        }

    def copy(self, name, **settings):
        folder = self.home / "Ann's café" / name
        shutil.copytree(f"examples/desktop/{name}", folder)
        subprocess.run(["chmod", "-R", "u+w", folder], check=True)
        config = folder / "files/app.json"
        config.write_text(json.dumps(json.loads(config.read_text()) | settings))
        return folder / name

    def start(self, program, **env):
        return Program(self, [program], self.env | {name: str(value) for name, value in env.items()})

    def refusal(self, program, **env):
        """Return what a program that cannot start prints, once its dialog is dismissed."""
        failed = self.start(program, **env)
        self.assertEqual(failed.title, f"{program.name} cannot start")
        self.assertEqual(failed.close(), 1)
        return failed.log

    def test_a_note_and_the_login_outlast_the_window_and_a_move(self):
        program, port = self.copy("quill"), port_of("quill")
        before = sorted(program.parent.rglob("*"))
        until(lambda: is_free(port))
        first = self.start(program)
        first.sign_up_and_write()
        self.assertEqual(first.title, "Quill — notes & more")
        self.assertEqual(self.screen.do("search", "--onlyvisible", "--classname", "^quill$"), first.window)
        self.assertIn("800x640", self.screen.do("getwindowgeometry", first.window))
        self.assertEqual(listeners(first.process.pid), [f"0100007F:{port:04X}"])
        self.assertIn("_jac_native", Path(f"/proc/{first.process.pid}/maps").read_text())
        service = int(re.search(r"sentiment at http://127.0.0.1:(\d+)", first.log)[1])
        self.assertEqual(first.close(), 0, first.log)

        data = self.home / ".local/share/quill"
        self.assertIn(NOTE.encode(), (data / "graph.db").read_bytes())
        self.assertEqual(data.stat().st_mode & 0o777, 0o700)
        self.assertEqual(sorted(program.parent.rglob("*")), before)
        self.assertRaises(ConnectionRefusedError, request, service, "GET", "/healthz")

        (self.home / "link").symlink_to(program.parent.rename(self.home / "moved") / "quill")
        second = self.start(self.home / "link")
        second.expect(SAVED)
        self.assertEqual(second.close(), 0, second.log)

    def test_foreign_requests_and_a_second_copy_are_refused(self):
        program, port = self.copy("quill"), free_port()
        settings = {"JAC_DESKTOP_PORT": port, "XDG_DATA_HOME": self.home / "data"}
        running = self.start(program, **settings)
        self.assertEqual(running.title, "Quill — notes & more")
        self.assertTrue((self.home / "data/quill/graph.db").exists())
        for status, headers in [
            (200, {}),
            (200, {"Origin": f"http://127.0.0.1:{port}"}),
            (200, {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "document"}),
            (403, {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "image"}),
            (403, {"Host": f"example.test:{port}"}),
            (403, {"Host": f"127.0.0.1:{port}.example.test"}),
            (403, {"Host": ""}),
            (403, {"Origin": "http://example.test"}),
            (403, {"Origin": "http://127.0.0.1:1"}),
            (403, {"Origin": "null"}),
        ]:
            self.assertEqual(request(port, "GET", "/", **headers)[0], status, headers)
        self.assertEqual(request(port, "POST", "/function/list_notes", Origin="http://example.test")[0], 403)

        self.assertIn("is already running. Use its window", self.refusal(program, **settings))
        self.assertEqual(request(port, "POST", "/function/list_notes")[0], 401)
        running.process.terminate()
        self.assertEqual(running.process.wait(PATIENCE), 0, running.log)

    def test_api_base_uses_that_server(self):
        command = [
            Path("examples/fullstack/quill").absolute(),
            "--port",
            "0",
            "--db",
            self.home / "server.db",
        ]
        server = Program(self, command, os.environ)
        url, server_port = until(
            lambda: re.search(r"main at (\S+:(\d+))", server.log), lambda: server.log
        ).groups()
        built = json.loads(Path("examples/desktop/quill_remote/files/app.json").read_text())
        self.assertEqual(built["api_base"], "http://127.0.0.1:8000")
        program, port = self.copy("quill_remote", api_base=url), free_port()
        self.assertEqual(list(program.parent.rglob("sentiment*")), [])
        client = self.start(program, JAC_DESKTOP_PORT=port)
        client.sign_up_and_write()
        self.assertEqual(client.title, "Quill")
        self.assertIn("add_note", request(port, "GET", "/openapi.json")[1])
        self.assertEqual(request(port, "POST", "/function/list_notes")[0], 401)

        credential = {"type": "password", "password": "correct horse"}
        login = {"identity": {"type": "username", "value": "ann"}, "credential": credential}
        token = json.loads(request(server_port, "POST", "/user/login", login)[1])["data"]["token"]
        self.assertIn(
            NOTE, request(server_port, "POST", "/function/list_notes", Authorization=f"Bearer {token}")[1]
        )
        self.assertEqual(list(self.home.rglob("graph.db")), [])

        server.process.terminate()
        server.process.wait(PATIENCE)
        status, envelope = request(port, "POST", "/function/list_notes")
        self.assertEqual((status, f"no answer from {url}" in envelope), (502, True), envelope)
        self.assertEqual(request(port, "GET", "/notes/1", Accept="text/html")[0], 200)
        self.assertEqual(client.close(), 0, client.log)

    def test_api_base_passes_websockets_on(self):
        def echo_once(peer):
            peer.send(f"{peer.request.path} {peer.recv()}")

        server, port = self.enterContext(serve(echo_once, "127.0.0.1", 0)), free_port()
        threading.Thread(target=server.serve_forever).start()
        program = self.copy(
            "quill_remote", api_base=f"http://127.0.0.1:{server.socket.getsockname()[1]}/api/"
        )
        client = self.start(program, JAC_DESKTOP_PORT=port)
        self.assertEqual(client.title, "Quill")
        url = f"ws://127.0.0.1:{port}/ws/Chat?token=t"
        with connect(url, proxy=None) as chat:
            chat.send("hello")
            self.assertEqual(chat.recv(PATIENCE), "/api/ws/Chat?token=t hello")
            self.assertRaises(ConnectionClosedOK, chat.recv, PATIENCE)
        with (
            self.assertRaisesRegex(InvalidStatus, "403"),
            connect(url, proxy=None, origin="http://example.test"),
        ):
            pass
        self.assertEqual(client.close(), 0, client.log)

    def test_a_link_to_another_site_opens_in_the_browser(self):
        program, opened = self.copy("quill_remote"), self.home / "opened"
        away = f"http://127.0.0.1:{free_port()}/away"
        page = f'<head></head>Go <a href="{away}">Away</a> <a href="/near.html" target=_blank>Near</a>'
        (program.parent / "files/page/index.html").write_text(page)
        (program.parent / "files/page/near.html").write_text("Arrived")
        (applications := self.home / ".local/share/applications").mkdir(parents=True)
        (applications / "browser.desktop").write_text(
            f"[Desktop Entry]\nType=Application\nName=Browser\nExec=/bin/ln -s %u {opened}\n"
        )
        (applications / "mimeapps.list").write_text(
            "[Default Applications]\nx-scheme-handler/http=browser.desktop\n"
        )
        running = self.start(program, JAC_DESKTOP_PORT=free_port())
        running.expect("Away Near")
        running.type("\t\r")
        until(opened.is_symlink, lambda: running.log)
        self.assertEqual(os.readlink(opened), away)
        running.type("\t\r")
        running.expect("Arrived")
        self.assertEqual(running.close(), 0, running.log)

    def test_closing_waits_for_a_request_but_not_for_a_thread(self):
        program, port = self.copy("quill"), free_port()
        replace_main(program, BUSY_MAIN)
        running = self.start(program, JAC_DESKTOP_PORT=port)
        window = running.window
        with ThreadPoolExecutor() as pool:
            answer = pool.submit(request, port, "POST", "/function/slow")
            until(lambda: "started" in running.log)
            self.screen.close(window)
            self.assertIn('"result":true', answer.result()[1])
        self.assertEqual(running.process.wait(PATIENCE), 0, running.log)

    def test_taken_port(self):
        program, port = self.copy("quill"), port_of("quill")
        until(lambda: is_free(port))
        with socket.create_server(("127.0.0.1", port)):
            self.assertRegex(self.refusal(program), f"using port {port}. Close it.*JAC_DESKTOP_PORT")
        self.assertIn("Set it to a number", self.refusal(program, JAC_DESKTOP_PORT="http"))

    def test_missing_webview_or_display(self):
        program = self.copy("quill")
        for library in "libwebkit2gtk-4.1.so.0", "libwebkit2gtk-4.0.so.37":
            (self.home / library).touch()  # found before the installed one
        for_bazel_run = Path("examples/desktop/quill.sh").absolute()
        for command, env, message in [
            (program, {"LD_LIBRARY_PATH": self.home}, "WebKitGTK is missing. Install the package"),
            (for_bazel_run, {"DISPLAY": ""}, "There is no display. Start the program in a desktop session"),
        ]:
            failed = self.start(command, **env)
            self.assertEqual(failed.process.wait(PATIENCE), 1)
            self.assertIn(message, failed.log)

    def test_missing_python(self):
        program, fake = self.copy("quill"), self.home / "python3"
        self.assertRegex(self.refusal(program, PATH=self.home), "Python 3.11 or later.* is missing. Install")
        fake.write_text("#!/bin/sh\necho it is version 3.9.2")
        fake.chmod(0o755)
        self.assertIn(f"{fake}: it is version 3.9.2", self.refusal(program, JAC_DESKTOP_PYTHON=fake))
        passed_over = self.refusal(program, PATH=f"{self.home}:/usr/bin", XDG_DATA_HOME=fake)
        self.assertIn(f"Cannot keep data in {fake}/quill", passed_over)

    def test_broken_folder(self):
        program = self.copy("quill")
        replace_main(program, "raise ValueError('no <luck>')")
        self.assertIn("ValueError: no <luck>", self.refusal(program, JAC_DESKTOP_PORT=free_port()))
        shutil.rmtree(program.parent / "files/runfiles")
        self.assertIn("incomplete or damaged. Copy all of it again", self.refusal(program))
        self.assertIn("Copy the program's whole folder", self.refusal(program.rename(self.home / "quill")))


if __name__ == "__main__":
    unittest.main()
