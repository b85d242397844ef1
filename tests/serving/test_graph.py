"""Stored graphs: transactions, users and grants."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

from harness import Case


class GraphTest(Case):
    @classmethod
    def setUpClass(cls):
        cls.database = cls.folder() / "graph.db"
        cls.server = cls.serve("graph.jac", "--db", cls.database)
        cls.ada, cls.bob, cls.eve = map(cls.server.user, ["ada", "bob", "eve"])

    def test_stored_graph_behaves_like_one_in_memory(self):
        user, rounds = self.server.user("shuffler"), list(range(25))
        stored = [user.call("shuffle", seed=1, rounds=[round], stored=True)[0] for round in rounds]
        self.assertEqual(stored, user.call("shuffle", seed=1, rounds=rounds, stored=False))
        self.assertGreater(len(stored[-1]), 10)
        with closing(sqlite3.connect(self.database)) as connection:
            for query in (
                "SELECT * FROM objects WHERE type IN ('Rated', 'GenericEdge') AND id NOT IN (SELECT edge FROM links)",
                "SELECT source FROM links UNION SELECT target FROM links EXCEPT SELECT id FROM objects",
            ):
                self.assertEqual(connection.execute(query).fetchall(), [])

    def test_failure_rolls_back(self):
        id = self.ada.call("add", text="steady")
        for how, message in (
            ("raise", "on purpose"),
            ("store", "cannot store Box.content"),
            ("send", "cannot be sent"),
        ):
            self.assertIn(message, self.refused(self.ada.post("/function/add_and_fail", id=id, how=how), 500))
        self.assertNotIn("lost", self.ada.call("texts"))
        self.assertEqual((self.ada.call("find", id=id)["count"], self.ada.call("commits", id=id)), (0, 0))

    def test_concurrent_writers_lose_nothing(self):
        id = self.ada.call("add", text="counter", level="write")
        clients = [self.ada, self.bob, self.eve, self.server] * 8

        def write(number):
            client = clients[number]
            client.call("add", text=f"writer {number}", shared=True, level="read")
            return client.call("ensure", wanted="only one"), [client.call("bump", id=id) for _ in range(5)]

        with ThreadPoolExecutor(32) as pool:
            ensured, counts = zip(*pool.map(write, range(32)), strict=True)
        self.assertEqual(sorted(sum(counts, [])), list(range(1, 161)))
        self.assertEqual(self.ada.call("find", id=id)["detail"]["tags"], [str(n) for n in range(1, 161)])
        self.assertEqual(len(set(ensured)), 4)
        self.assertLessEqual({f"writer {n}" for n in range(32)}, set(self.server.call("texts", shared=True)))

    def test_conflict_runs_the_loser_again(self):
        id = self.ada.call("add", text="contested", level="write")
        with ThreadPoolExecutor() as pool:
            counts = pool.map(lambda client: client.call("bump_together", id=id), [self.ada, self.bob])
        self.assertEqual((sorted(counts), self.ada.call("commits", id=id)), ([1, 2], 2))

    def test_users_are_apart(self):
        id = self.ada.call("add", text="secret", shared=True)
        self.assertEqual(self.ada.post(f"/walker/Read/{id}").data["reports"], ["secret"])
        self.assertEqual(self.ada.call("text_of", note={"_jac_id": id, "text": "ignored"}), "secret")
        for other in self.bob, self.server:
            self.assertIsNone(other.call("find", id=id))
            self.assertIsNone(other.call("find", id=self.ada.root))
            self.assertNotIn("secret", other.call("texts", shared=True) + other.call("everyones"))
            self.refused(other.post("/function/text_of", note={"_jac_id": id}), 422, field="note.text")
        for target in id, self.ada.root, "0" * 32, "nonsense":
            self.assertEqual(
                self.refused(self.bob.post(f"/walker/Read/{target}"), 404), f"there is no node {target}"
            )

    def test_levels(self):
        id = self.ada.call("add", text="guarded")
        child = self.ada.call("attach", id=id, text="child")
        self.ada.call("open_to", id=child, level="read")
        attempts = {
            "connect": [("attach", {"id": id, "text": "by bob"})],
            "write": [
                ("bump", {"id": id}),
                ("open_to", {"id": id, "level": "write"}),
                ("cut", {"a": id, "b": child}),
                ("remove", {"id": id}),
            ],
        }
        for level, requests in attempts.items():
            self.ada.call("open_to", id=id, level={"connect": "read", "write": "connect"}[level])
            self.assertEqual(self.bob.post(f"/walker/Read/{id}").data["reports"], ["guarded"])
            self.refused(self.bob.post("/function/rate", id=id, stars=0), 403)
            for function, body in requests:
                self.refused(self.bob.post(f"/function/{function}", **body), 403, "FORBIDDEN")
            self.assertEqual(self.ada.call("around", id=id), {"out": ["child"], "in": 1, "stars": [5]})
            self.ada.call("open_to", id=id, level=level)
            for function, body in requests:
                self.bob.call(function, **body)
        self.assertIsNone(self.ada.call("find", id=id))
        self.assertNotIn("guarded", self.ada.call("texts"))

    def test_grant_to_one_user(self):
        id = self.ada.call("add", text="for bob")
        self.ada.call("open_to", id=id, level="read", user=self.bob.root)
        self.assertIn("for bob", self.bob.call("everyones"))
        self.assertIsNone(self.eve.call("find", id=id))
        self.ada.call("close_to", id=id, user=self.bob.root)
        self.assertIsNone(self.bob.call("find", id=id))
        self.ada.call("open_to", id=id, level="read")
        self.ada.call("close_to", id=id)
        self.assertIsNone(self.bob.call("find", id=id))

    def test_a_field_does_not_open_what_it_refers_to(self):
        id = self.ada.call("chain", length=2)
        self.ada.call("open_to", id=id, level="write")
        self.assertEqual(self.bob.call("bump", id=id), 1)
        self.refused(self.bob.post("/function/find", id=id), 403)
        second = self.ada.call("find", id=id)["next"]
        self.assertEqual(second["text"], "0")
        self.ada.call("remove", id=second["_jac_id"])
        self.ada.call("open_to", id=id, level="read")
        self.assertIsNone(self.bob.call("find", id=id)["next"])

    def test_loads_only_what_is_touched(self):
        user = self.server.user("hoarder")
        head = user.call("chain", length=2000)
        user.call("fan", width=2000)
        self.assertEqual(user.call("cost", id=head), ["1998", 0, 2, 2])

    def test_saved_object_needs_no_edge(self):
        id = self.ada.call("put_aside")
        self.assertEqual(
            (self.ada.call("find", id=id)["tags"], self.bob.call("find", id=id)), (["aside"], None)
        )

    def test_native_list_is_stored_as_a_list(self):
        server = self.serve("native.jac")
        server.call("tabulate", n=3)
        self.assertEqual([table["squares"] for table in server.call("tabulate", n=2)], [[0, 1, 4], [0, 1]])

    def test_node_from_an_earlier_request(self):
        self.ada.call("keep", id=self.ada.call("add", text="kept"))
        self.assertIn("earlier request", self.refused(self.bob.post("/function/use_kept"), 500))
