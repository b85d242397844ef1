"""The HTML shell and the bundle's files."""

import json
import re
from urllib.parse import urlencode

from harness import Case


class PageTest(Case):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.serve("page/main.jac")

    def get(self, path, **headers):
        return self.server.send("GET", path, headers=headers)

    def test_page_and_assets(self):
        page = self.get("/")
        self.assertEqual(
            (page.headers["content-type"], page.headers["cache-control"]),
            ("text/html; charset=utf-8", "no-cache"),
        )
        script = self.get(re.search(r'type="module" src="(/[^"]+)"', page.body.decode())[1])
        self.assertEqual(script.headers["content-type"], "text/javascript; charset=utf-8")
        self.assertIn("immutable", script.headers["cache-control"])
        self.assertIn(b"Hello", script.body)
        self.assertNotIn(b"kept on the server", script.body)
        self.assertEqual(self.get("/static/assets/note.txt").body, b"a picture\n")
        self.assertEqual(self.server.call("ping"), "kept on the server")
        head = self.server.send("HEAD", "/")
        self.assertEqual((head.body, int(head.headers["content-length"])), (b"", len(page.body)))

    def test_client_routes_get_the_page(self):
        for path in "/index.html", "/cl/app", "/user/7/edit":
            self.assertEqual(self.get(path).body, self.get("/").body)
        self.assertEqual(self.get("/people/a.b", accept="text/html").body, self.get("/").body)
        for path in "/missing.js", "/static/missing", "/function/missing":
            self.refused(self.get(path), 404)

    def test_payload_stays_text(self):
        text = "</script><!--<script>alert(1)</script>&\u2028"
        page = self.get("/?" + urlencode({"q": text})).body.decode()
        payload = json.loads(
            re.search(r'<script id="__jac_init__" type="application/json">([^<]*)</script>', page)[1]
        )
        self.assertEqual(
            (payload["module"], payload["function"], payload["args"]), ("main", "app", {"q": text})
        )

    def test_paths_stay_in_the_bundle(self):
        # The manifest lies beside the bundle.
        for way in (
            "/../",
            "/%2e%2e/",
            "/..%2f",
            "/..%5c",
            "/static/../../",
            "/static/assets/%2e%2e/%2e%2e/%2e%2e/",
        ):
            self.refused(self.get(way + "jac.interop.json", accept="text/html"), 404)
        self.refused(self.get("/static/assets/note.txt%00"), 404)
