"""What a database holds after a crash, a change of the program, and a change of the format."""

import http.client
import itertools
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

from harness import DATA, Case, Client, is_closed, jacc, until


class DurabilityTest(Case):
    def test_kill_loses_no_acknowledged_write(self):
        database = self.folder() / "crash.db"
        server = self.serve("graph.jac", "--db", database)
        ada, acknowledged = server.user("ada"), []

        def write(writer):
            with suppress(OSError, http.client.HTTPException):
                for n in itertools.count():
                    ada.call("add", text=f"{writer}.{n}")
                    acknowledged.append(f"{writer}.{n}")

        with ThreadPoolExecutor(8) as pool:
            writers = pool.map(write, range(8))
            try:
                until(lambda: len(acknowledged) > 100)
            finally:
                server.process.kill()  # the kernel passes the same signal on to the interpreter
            list(writers)
        until(lambda: is_closed(server.port))
        self.assertTrue(
            database.with_name("crash.db-wal").exists(), "the server had time to close the database"
        )
        texts = Client(self.serve("graph.jac", "--db", database).port, ada.token).call("texts")
        self.assertEqual(len(texts), len(set(texts)))
        self.assertLessEqual(set(acknowledged), set(texts))

    def version_1(self):
        """Every later release must read this file. It is never made again."""
        return shutil.copy(DATA / "version1.db", self.folder())

    def test_version_1(self):
        server = self.serve("graph.jac", "--db", self.version_1())
        ada, bob = server.user("ada", "login"), server.user("bob", "login")
        self.assertEqual(ada.call("texts"), ["first", "for bob", "1"])
        self.assertEqual(*ada.call("compare_samples"))
        first = ada.call("ensure", wanted="first")
        self.assertEqual(ada.call("around", id=first), {"out": ["zz", "y"], "in": 1, "stars": [2, 1]})
        self.assertEqual(ada.call("bump", id=first), 2)
        self.assertEqual(ada.call("find", id=ada.call("ensure", wanted="1"))["next"]["text"], "0")
        self.assertEqual(bob.call("everyones"), ["public", "for bob"])
        self.assertEqual(server.call("everyones"), ["public"])

    def test_values_come_back_as_they_were(self):
        server = self.serve("graph.jac")
        server.call("store_samples")
        self.assertEqual(*server.call("compare_samples"))

    def test_changed_types(self):
        database = self.version_1()
        later = self.serve("graph_later.jac", "--db", database)
        self.assertEqual([memo["text"] for memo in later.call("memos")], ["public", "from the start"])
        self.assertIn("2", later.log.splitlines())
        ada = later.user("ada", "login")
        first, *others = ada.call("memos")
        self.assertEqual((first["_jac_type"], first["labels"], "count" in first), ("Memo", ["new"], False))
        self.assertEqual((first["detail"]["tags"], first["detail"]["weight"], len(others)), (["1"], 1.5, 2))
        self.assertEqual(ada.call("ratings", id=first["_jac_id"]), [[2, "nobody"], [1, "nobody"]])
        self.assertIn("type Box are kept", later.log)
        ada.call("rewrite", id=first["_jac_id"], text="rewritten")
        self.assertEqual(later.stop(), 0)

        ada.port = self.serve("graph.jac", "--db", database).port
        note = ada.call("find", id=first["_jac_id"])
        self.assertEqual((note["text"], note["count"]), ("rewritten", 1))
        self.assertEqual(*ada.call("compare_samples"))

    def test_refused_databases(self):
        newer, foreign, junk = self.version_1(), self.folder() / "foreign.db", self.folder() / "junk.db"
        junk.write_text("not a database, " * 100)
        for file, statement in (newer, "PRAGMA user_version = 99"), (foreign, "CREATE TABLE theirs (x)"):
            with closing(sqlite3.connect(file)) as connection:
                connection.execute(statement)
        for file, message in (
            (newer, "its format is version 99"),
            (foreign, "another program"),
            (junk, "not a database"),
        ):
            with open(file, "rb") as content:
                before = content.read()
                result = jacc("serve", DATA / "graph.jac", "--port", 0, "--db", file)
                content.seek(0)
                self.assertEqual((result.returncode, content.read()), (2, before))
            self.assertRegex(result.stderr, f"^error: cannot use the database .*{message}.*\n$")
