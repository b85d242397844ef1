"""Routes, values, bad input and accounts."""

import hmac
import json
import socket
import time
from concurrent.futures import ThreadPoolExecutor

from harness import DATA, PATIENCE, Case, Client, jacc
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

LIMIT = 100_000


def untagged(value):
    if isinstance(value, dict):
        return {key: untagged(item) for key, item in value.items() if not key.startswith("_jac_")}
    return list(map(untagged, value)) if isinstance(value, list) else value


class ApiTest(Case):
    @classmethod
    def setUpClass(cls):
        cls.database = cls.folder() / "api.db"
        cls.server = cls.serve("api.jac", "--max-body", LIMIT, "--db", cls.database)
        cls.ada = cls.server.user("ada")

    def test_envelope(self):
        self.assertEqual(
            self.server.post("/function/add", a=1, b=2).body,
            b'{"ok":true,"type":"response","data":{"result":3,"reports":[]},"error":null,"meta":{"extra":{"http_status":200}}}',
        )
        self.assertEqual(self.server.send("GET", "/healthz").json, {"status": "ok"})

    def test_calls(self):
        self.assertEqual(self.server.call("add", a=1), 11)
        self.assertEqual(self.server.call("later", n=3), 3)
        self.assertEqual(
            self.server.call("spread", first=1, rest=[2], loud=True), [1, [2], "z", {"loud": True}]
        )
        self.assertEqual(self.server.send("POST", "/function/imported").data["result"], "imported")
        reports = untagged(self.server.post("/function/chatter").data["reports"])
        self.assertEqual(reports, ["one", {"__type__": "Point", "x": 1, "y": 0.0}])
        self.assertNotIn("Point(", self.server.log)

    def test_only_endpoints_are_served(self):
        for name in "basename", "not_imported", "_hidden", "Point", "Greet", "restspec":
            self.refused(self.ada.post(f"/function/{name}"), 404, "NOT_FOUND")
        for name in "Paid", "Echo", "add":
            self.refused(self.ada.post(f"/walker/{name}"), 404)
        self.refused(self.server.send("GET", "/"), 404)
        wrong = self.server.send("GET", "/function/add")
        self.refused(wrong, 405)
        self.assertEqual(wrong.headers["allow"], "POST")

    def test_walker(self):
        data = self.server.post("/walker/Greet", name="é").data
        self.assertRegex(data["result"].pop("_jac_id"), "^[0-9a-f]{32}$")
        tags = {"__type__": "Greet", "_jac_type": "Greet", "_jac_archetype": "walker"}
        self.assertEqual(data, {"result": {**tags, "name": "é", "count": 1}, "reports": ["hello, é"]})

    def test_values_are_rebuilt(self):
        for name, sent, seen in [
            ("pair", [1, "a"], "(1, 'a')"),
            ("tags", ["a"], "{'a'}"),
            ("blob", "AP8=", r"b'\x00\xff'"),
            ("table", {"1": "warm"}, "{1: <Tone.WARM: 'warm'>}"),
            ("ratio", 2, "2.0"),
            ("ratio", "-Infinity", "-inf"),
            ("either", 2, "2"),
            ("day", "2020-02-29", "datetime.date(2020, 2, 29)"),
            ("tree", [1, [[2]]], "[1, [[2]]]"),
            ("loose", {"a": [None]}, "{'a': [None]}"),
        ]:
            self.assertEqual(self.server.call("shown", **{name: sent}), [seen, sent])

    def test_objects(self):
        points = [{"x": 1}, {"_jac_type": "Labelled", "x": 2, "label": "b"}]
        back = self.server.call("order", given={"points": points, "size": "LARGE"})
        points = [
            {"__type__": "Point", "x": 1, "y": 0},
            {"__type__": "Labelled", "x": 2, "y": 0, "label": "b"},
        ]
        self.assertEqual(untagged(back), {"__type__": "Order", "points": points, "size": 2, "note": None})
        self.assertEqual(untagged(self.server.call("order", given=back)), untagged(back))
        loop = self.server.call("cycle")
        self.assertEqual((loop["next"]["_jac_id"], "next" in loop["next"]), (loop["_jac_id"], False))
        self.assertEqual([len(member["friends"]) for member in self.server.call("clique")], [30] * 30)
        self.assertEqual([point["x"] for point in self.server.call("twins")["points"]], [1, 1])

    def test_bad_fields_are_named(self):
        order = {"points": [], "size": 1}
        for function, body, field in [
            ("add", {}, "a"),
            ("add", {"a": "1"}, "a"),
            ("add", {"a": True}, "a"),
            ("add", {"a": 1.5}, "a"),
            ("add", {"a": 1, "b": None}, "b"),
            ("add", {"a": 1, "c": 2}, "c"),
            ("order", {"given": order | {"points": [{"x": 1}, {"x": 1, "y": "2"}]}}, "given.points[1].y"),
            ("order", {"given": order | {"points": [{}]}}, "given.points[0].x"),
            ("order", {"given": order | {"size": 3}}, "given.size"),
            ("order", {"given": order | {"size": True}}, "given.size"),
            ("shown", {"point": {"__type__": "Labelled", "x": 1, "_secret": ""}}, "point._secret"),
            ("shown", {"pair": [1]}, "pair"),
            ("shown", {"blob": "?"}, "blob"),
            ("shown", {"table": {"x": "warm"}}, 'table["x"]'),
            ("shown", {"ratio": 10**400}, "ratio"),
            ("shown", {"small": 256}, "small"),
            ("shown", {"tree": [1, ["2"]]}, "tree[1][0]"),
        ]:
            with self.subTest(body):
                self.refused(
                    self.server.post(f"/function/{function}", **body), 422, "VALIDATION_ERROR", field
                )
        self.refused(self.server.post("/walker/Greet", name=1), 422, field="name")

    def test_malformed_bodies(self):
        for body in (
            b"{",
            b"[]",
            b"3",
            b'{"a": NaN}',
            b'{"a": "\xff"}',
            b"[" * 50_000,
            b'{"a":' + b"9" * 5000 + b"}",
        ):
            self.refused(self.server.send("POST", "/function/add", body), 400, "BAD_REQUEST", "body")
        deep = b'{"tree":' + b"[" * 600 + b"]" * 600 + b"}"
        self.refused(self.server.send("POST", "/function/shown", deep), 422)

    def test_type_tag_builds_only_what_is_declared(self):
        for tag in "Undeclared", "Order", "os.system", ["Point"]:
            self.refused(
                self.server.post("/function/shown", point={"__type__": tag, "x": 1}), 422, field="point"
            )
        self.assertEqual(
            self.server.call("shown", loose={"__type__": "Undeclared"})[0], "{'__type__': 'Undeclared'}"
        )
        self.assertEqual(self.server.call("built_count"), 0)

    def test_body_limit(self):
        self.assertEqual(
            self.server.send("POST", "/function/add", b'{"a":1}'.ljust(LIMIT)).data["result"], 11
        )
        self.refused(self.server.send("POST", "/function/add", b'{"a":1}'.ljust(LIMIT + 1)), 413)
        self.refused(self.server.send("POST", "/function/add", iter([b" " * LIMIT, b"{}"])), 413)
        self.refused(
            self.server.send("POST", "/function/add", b" " * 20_000_000, {"Connection": "close"}), 413
        )
        self.refused(self.server.send("POST", "/function/add", b"", {"Content-Length": "1000000000"}), 413)

    def test_exceptions(self):
        answer = self.server.post("/function/fail", text="no luck")
        self.assertEqual(self.refused(answer, 500, "EXECUTION_ERROR"), "no luck")
        self.assertEqual(answer.json["error"]["details"], {"type": "ValueError"})
        self.assertRegex(self.server.log, r'api\.jac", line \d+, in fail')
        self.refused(self.server.post("/function/leave"), 500)
        self.assertIn("cannot be sent", self.refused(self.server.post("/function/unsendable"), 500))

    def test_slow_request_blocks_no_other(self):
        with ThreadPoolExecutor() as pool:
            blocked = pool.submit(self.server.call, "block")
            self.server.call("release")
            self.assertTrue(blocked.result())

    def test_restspec(self):
        def get(path):
            return self.server.send("GET", path)

        self.assertEqual(get("/users/7/orders").data["result"], [7, "all", [], False])
        self.assertEqual(
            get("/users/7/orders?status=1&tags=a&open=true").data["result"], [7, "1", ["a"], True]
        )
        self.assertEqual(get("/users/7/orders?tags=a&tags=2").data["result"][2], ["a", "2"])
        self.refused(get("/users/x/orders"), 422, field="id")
        self.assertEqual(self.server.send("PUT", "/walker/Put", {"n": 1}).data["reports"], [1])
        self.refused(self.server.post("/walker/Put", n=1), 405)

    def test_openapi(self):
        document = self.server.send("GET", "/openapi.json").json
        add = document["paths"]["/function/add"]["post"]
        integer = {"type": "integer"}
        self.assertEqual(
            add["requestBody"]["content"]["application/json"]["schema"],
            {"type": "object", "properties": {"a": integer, "b": integer}, "required": ["a"]},
        )
        self.assertEqual((add["summary"], add["security"]), ("Adds two numbers.", []))
        self.assertEqual(document["paths"]["/walker/Private"]["post"]["security"], [{"token": []}])
        parameters = document["paths"]["/users/{id}/orders"]["get"]["parameters"]
        self.assertEqual([each["in"] for each in parameters], ["path", "query", "query", "query"])
        self.assertEqual(document["components"]["schemas"]["Order"]["required"], ["points", "size"])

    def test_accounts(self):
        made = self.server.enter("register", "Bob", "hunter two")
        self.assertEqual((made.status, made.data["username"]), (201, "Bob"))
        self.refused(self.server.enter("register", " bob", "other"), 400, "USER_EXISTS")
        self.refused(self.server.enter("login", "Bob", "wrong"), 401, "UNAUTHORIZED")
        self.refused(self.server.enter("login", "nobody", "wrong"), 401, "UNAUTHORIZED")
        self.refused(self.server.enter("register", "", "x"), 422, field="identities[0].value")
        self.refused(self.server.enter("register", "eve", ""), 422, field="credential.password")
        first = Client(self.server.port, made.data["token"])
        second = Client(self.server.port, self.server.enter("login", "Bob", "hunter two").data["token"])
        self.assertEqual({first.call("whoami"), second.call("anyone")}, {made.data["root_id"]})
        stored = b"".join(file.read_bytes() for file in self.database.parent.iterdir())
        for secret in "hunter two", first.token:
            self.assertNotIn(secret.encode(), stored)

        change = {"current_password": "hunter two", "new_password": "three"}
        self.assertEqual(second.send("PUT", "/user/password", change).status, 200)
        self.refused(first.post("/function/whoami"), 401)
        self.assertEqual(second.send("GET", "/user/me").data["username"], "Bob")
        self.assertEqual(second.post("/user/logout").status, 200)
        self.refused(second.post("/function/whoami"), 401)

    def test_tokens_are_needed(self):
        for path in (
            "/function/whoami",
            "/walker/Private",
            f"/walker/Private/{self.ada.root}",
            "/api-key/create",
        ):
            self.refused(self.server.post(path), 401, "UNAUTHORIZED")
        self.refused(Client(self.server.port, self.ada.token + "x").post("/function/anyone"), 401)
        self.assertEqual(self.ada.post("/walker/Private").data["reports"], [self.ada.root])
        self.assertNotEqual(self.server.call("anyone"), self.ada.root)

    def test_tokens_expire(self):
        user = self.serve("api.jac", "--token-seconds", 0.05).user("brief")
        time.sleep(0.1)
        self.refused(user.post("/function/whoami"), 401)
        self.refused(user.post("/user/refresh-token"), 401)

    def test_webhook(self):
        made = self.ada.post("/api-key/create", name="shop").data
        key, body = made["api_key"], b'{"amount": 5, "extra": 1}'

        def deliver(key, signed):
            signature = hmac.digest(key.encode(), signed, "sha256").hex()
            return self.server.send(
                "POST", "/webhook/Paid", body, {"X-API-Key": key, "X-Webhook-Signature": signature}
            )

        self.assertEqual(deliver(key, body).data["reports"], [[5.0, self.ada.root]])
        self.refused(deliver(key, body + b" "), 401)
        self.refused(deliver(self.ada.token, body), 401)
        self.refused(Client(self.server.port, key).post("/function/whoami"), 401)
        self.assertEqual(
            [each["name"] for each in self.ada.send("GET", "/api-key/list").data["api_keys"]], ["shop"]
        )
        self.assertEqual(self.ada.send("DELETE", f"/api-key/{made['api_key_id']}").status, 200)
        self.refused(deliver(key, body), 401)

    def open(self, path):
        connection = socket.create_connection(("127.0.0.1", self.server.port))
        return self.enterContext(connect(f"ws://127.0.0.1{path}", sock=connection, open_timeout=PATIENCE))

    def test_websocket(self):
        def ask(connection, message):
            connection.send(message if isinstance(message, str) else json.dumps(message))
            return hear(connection)

        def hear(connection):
            envelope = json.loads(connection.recv(PATIENCE))
            return envelope["data"]["reports"] if envelope["ok"] else envelope["error"]["code"]

        echo = self.open("/ws/Echo")
        self.assertEqual(ask(echo, "{"), "BAD_REQUEST")
        self.assertEqual(ask(echo, {"text": 1}), "VALIDATION_ERROR")
        self.assertEqual(ask(echo, {"text": "x" * LIMIT}), "PAYLOAD_TOO_LARGE")
        self.assertEqual(ask(echo, {"text": "hi"}), ["hi"])
        self.assertRaises(InvalidStatus, self.open, "/ws/Greet")

        stranger, listener = self.open("/ws/Room"), self.open(f"/ws/Room?token={self.ada.token}")
        self.assertEqual(ask(listener, {"text": "first"}), ["first"])
        self.assertEqual(ask(self.open("/ws/Room"), {"text": "second", "token": self.ada.token}), ["second"])
        self.assertEqual(hear(listener), ["second"])
        self.assertEqual(ask(stranger, {"text": "third"}), "UNAUTHORIZED")

    def test_failures_to_start(self):
        taken = jacc("serve", DATA / "helpers.jac", "--port", self.server.port)
        self.assertEqual(taken.returncode, 2)
        self.assertIn("cannot listen on 127.0.0.1", taken.stderr)
        # Python takes a module that is set to None for one that is not installed.
        (folder := self.folder()).joinpath("sitecustomize.py").write_text(
            "import sys\nsys.modules['uvicorn'] = None"
        )
        bare = jacc("serve", DATA / "helpers.jac", "--port", 0, env={"PYTHONPATH": str(folder)})
        self.assertEqual(bare.returncode, 3)
        self.assertIn("pip install uvicorn", bare.stderr)

    def test_a_main_module_that_python_hides_is_refused(self):
        (source := self.folder() / "site.jac").write_text("def:pub one -> int { return 1; }")
        hidden = jacc("serve", source, "--port", 0)
        self.assertEqual(hidden.returncode, 2)
        self.assertIn("Python's own module 'site' hides the main module", hidden.stderr)
