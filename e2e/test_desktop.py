"""jac_desktop from another repository. examples/desktop tests the window."""

import shutil
import socket
import sys

from harness import SCRATCH, BazelTest, run

# Does what the host does, with a request in place of the window.
WITHOUT_WINDOW = """
import http.client, runpy, sys
app = runpy.run_path(sys.argv[1])["app"]
assert not (problem := app.start()), problem
connection = http.client.HTTPConnection(app.url.removeprefix("http://"))
connection.request("POST", "/function/motto")
print(connection.getresponse().read().decode())
app.stop()
"""
ARM64 = 183  # in an ELF header


class DesktopTest(BazelTest):
    def test_the_folder_holds_an_app_with_its_dependencies_and_data(self):
        self.package(
            "desk",
            """
            py_library(name = "loud", srcs = ["lib/loud.py"], imports = ["lib"])
            jac_app(name = "app", srcs = ["main.jac"], data = ["motto.txt"], deps = [":loud"])
            jac_desktop(name = "mottos", app = ":app")
            jac_app(name = "api", srcs = ["api.jac"])
            jac_desktop(name = "blank", app = ":api")
            """,
            {
                "api.jac": "def:pub f {}",
                "lib/loud.py": "shout = str.upper",
                "main.jac": """
                    import from loud { shout }
                    def:pub motto -> str { with open("desk/motto.txt") as file { return shout(file.read()); } }
                    cl def:pub app -> JsxElement { return <p>Hello</p>; }
                """,
                "motto.txt": "onward",
            },
        )
        self.assertIn("//desk:api has no page", self.bazel("build", "//desk:blank", status=1))

        self.bazel("build", "//desk:mottos", "--platforms=@jac//platforms:linux_arm64")
        folder = shutil.copytree(self.bin / "desk/mottos", SCRATCH / "mottos", symlinks=True)
        self.assertEqual((folder / "mottos").read_bytes()[18], ARM64)
        self.assertEqual([path for path in folder.rglob("*") if path.is_symlink()], [])
        with socket.create_server(("127.0.0.1", 0)) as listener:
            env = {"JAC_DESKTOP_PORT": str(listener.getsockname()[1]), "XDG_DATA_HOME": str(SCRATCH)}
        answer = run(sys.executable, "-IB", "-c", WITHOUT_WINDOW, folder / "files/start.py", env=env)
        self.assertIn('"result":"ONWARD', answer)
