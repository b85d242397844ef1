"""Runs the shop alone, and beside a stock service that was started separately."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from contextlib import contextmanager
from urllib.request import ProxyHandler, build_opener

open_url = build_opener(ProxyHandler({})).open


@contextmanager
def serving(target, module, *options, **env):
    command = [f"examples/services/{target}", "--port", "0", *options]
    with subprocess.Popen(command, env=os.environ | env, stderr=subprocess.PIPE, text=True) as server:
        try:
            log = ""
            while not (found := re.search(rf"Serving examples\.services\.{module} at (\S+)", log)):
                line = server.stderr.readline()
                assert line, log
                log += line
            yield found[1]
        finally:
            server.terminate()
            server.communicate()


def call(url, function, **arguments):
    with open_url(f"{url}/function/{function}", json.dumps(arguments).encode()) as answer:
        return json.load(answer)["data"]["result"]


class ServicesTest(unittest.TestCase):
    def test_one_command(self):
        database = os.path.join(self.enterContext(tempfile.TemporaryDirectory()), "shop.db")
        with serving("shop", "shop", "--db", database) as shop:
            self.assertEqual(call(shop, "deliver", item="tea", count=1), 1)
            with open_url(shop) as page:
                script = re.search(r'src="([^"]+)"', page.read().decode())[1]
            with open_url(shop + script) as code:
                self.assertIn(b"Its API", code.read())
        with serving("shop", "shop", "--db", database) as shop:
            self.assertEqual([call(shop, "buy", item="tea") for _ in range(2)], ["0 left", "sold out"])

    def test_two_deployments(self):
        with (
            serving("stock_server", "stock") as stock,
            serving("shop", "shop", JAC_SV_STOCK_URL=stock) as shop,
        ):
            call(stock, "adjust", item="jam", change=3)
            self.assertEqual(call(shop, "buy", item="jam"), "2 left")


if __name__ == "__main__":
    unittest.main()
