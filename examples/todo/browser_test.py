"""Serves the bundle on loopback and uses it in headless Chromium."""

import functools
import html
import http.server
import json
import os
import re
import subprocess
import tempfile
import threading
import unittest

BUNDLE = os.path.join(os.path.dirname(__file__), "todo")

# A page of the same origin that uses the app in a frame and writes down what it sees.
DRIVER = b"""<iframe src="index.html"></iframe><pre></pre><script type="module">
const page = () => frames[0].document;
const summary = () => page().querySelector("#summary")?.textContent;
const until = async (ready) => { while (!ready()) await new Promise((go) => setTimeout(go, 20)); };
await until(() => page().querySelector("li"));
const before = summary();
page().querySelector(".open input").click();
await until(() => summary() !== before);
const struck = [...page().querySelectorAll("li")]
  .filter((row) => frames[0].getComputedStyle(row).textDecorationLine === "line-through")
  .map((row) => row.textContent.trim());
document.querySelector("pre").textContent = JSON.stringify({ before, after: summary(), struck });
</script>"""


class Handler(http.server.SimpleHTTPRequestHandler):
    def do_GET(self):
        if self.path != "/driver":
            return super().do_GET()
        self.send_response(200)
        self.send_header("Content-Type", "text/html")
        self.end_headers()
        self.wfile.write(DRIVER)


def render(url):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        command = [
            "chromium",
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            "--virtual-time-budget=20000",
            f"--user-data-dir={profile}",
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            "--dump-dom",
            url,
        ]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


class BrowserTest(unittest.TestCase):
    def test_ticking_a_task(self):
        handler = functools.partial(Handler, directory=BUNDLE)
        with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
            threading.Thread(target=server.serve_forever, daemon=True).start()
            page = render(f"http://127.0.0.1:{server.server_port}/driver")
            server.shutdown()
        seen = re.search("<pre>(.+?)</pre>", page)
        self.assertTrue(seen, "the list never appeared, or a click changed nothing")
        self.assertEqual(
            json.loads(html.unescape(seen[1])),
            {
                "before": "2 of 3 left",
                "after": "1 of 3 left",
                "struck": ["Write it in Jac", "Build it with Bazel"],
            },
        )


if __name__ == "__main__":
    unittest.main()
