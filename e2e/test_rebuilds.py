"""Exact rebuilds: which actions an edit runs again, read from the execution log."""

from harness import BazelTest, write

LIBRARY = "def:pub scale(n: int) -> int { return n * 2; }"
BUILD = """
    jac_{kind}_library(name = "low", srcs = ["low.jac"])
    jac_{kind}_library(name = "middle", srcs = ["middle.jac"], deps = [":low"])
    jac_{kind}_binary(name = "top", main = "top.jac", deps = [":middle"])
"""
FILES = {
    "low.jac": LIBRARY,
    "middle.jac": "import from low { scale }\ndef:pub twice(n: int) -> int { return scale(scale(n)); }",
    "top.jac": "import from middle { twice }\nwith entry { print(twice(1)); }",
}


class RebuildsTest(BazelTest):
    def after_edit(self, package, name, text):
        write(self.workspace.root / package, {name: text})
        spawns = self.workspace.spawns("build", f"//{package}:top")
        return sorted(f"{spawn.label.partition(':')[2]} {spawn.mnemonic}" for spawn in spawns)

    def test_a_server_body_recompiles_one_target(self):
        self.package("edit_sv", BUILD.format(kind="sv"), FILES)
        self.assertEqual(self.output("//edit_sv:top"), "4\n")
        for text in ["# A comment.\n" + LIBRARY, LIBRARY.replace("* 2", "* 3")]:
            self.assertEqual(
                self.after_edit("edit_sv", "low.jac", text),
                ["low JacInterface", "low JacPython", "low JacValidate"],
            )
        self.assertEqual(self.output("//edit_sv:top"), "9\n")

    def test_a_native_body_recompiles_one_target_and_links(self):
        self.package("edit_na", BUILD.format(kind="native"), FILES)
        self.assertEqual(self.output("//edit_na:top"), "4\n")
        actions = self.after_edit("edit_na", "low.jac", "# A comment.\n" + LIBRARY.replace("* 2", "* 3"))
        self.assertEqual(actions, ["low JacCodegen", "low JacInterface", "low JacLlvm", "top JacLink"])
        self.assertEqual(self.output("//edit_na:top"), "9\n")

    def test_a_signature_recompiles_dependents_and_fails_those_that_no_longer_fit(self):
        self.package("edit_signature", BUILD.format(kind="native"), FILES)
        self.bazel("build", "//edit_signature:top")
        actions = self.after_edit(
            "edit_signature", "low.jac", LIBRARY.replace("n: int", "n: int, unused: int = 0")
        )
        self.assertIn("middle JacLlvm", actions)
        write(
            self.workspace.root, {"edit_signature/low.jac": LIBRARY.replace("n: int", "n: int, needed: int")}
        )
        self.assertIn("edit_signature/middle.jac:2:", self.bazel("build", "//edit_signature:top", status=1))

    def test_a_server_body_rebuilds_no_bundle_and_a_signature_fails_its_client(self):
        build = """
            jac_sv_library(name = "api", srcs = ["api.jac"])
            jac_cl_bundle(name = "top", main = "page.jac", deps = [":api"])
        """
        page = """
            sv import from api { scale }
            def:pub app() -> JsxElement {
                async can with entry { print(await scale(1)); }
                return <p>Hello</p>;
            }
        """
        self.package("edit_api", build, {"api.jac": LIBRARY, "page.jac": page})
        self.bazel("build", "//edit_api:top")
        self.assertEqual(
            self.after_edit("edit_api", "api.jac", LIBRARY.replace("2", "3")),
            ["api JacInterface", "api JacValidate"],
        )
        write(self.workspace.root, {"edit_api/api.jac": LIBRARY.replace("n: int", "n: int, needed: int")})
        self.assertIn("edit_api/page.jac:3:", self.bazel("build", "//edit_api:top", status=1))

    def test_a_server_body_beside_client_code_rebuilds_no_bundle(self):
        source = """
            def:pub scale(n: int) -> int { return n * 2; }
            cl def:pub app() -> JsxElement {
                async can with entry { print(await scale(1)); }
                return <p>Hello</p>;
            }
        """
        self.package("edit_app", 'jac_app(name = "top", srcs = ["main.jac"])', {"main.jac": source})
        self.bazel("build", "//edit_app:top")
        actions = self.after_edit("edit_app", "main.jac", source.replace("n * 2", "n * 30"))
        self.assertIn("top JacPython", actions)
        self.assertNotIn("top JacBundle", actions)
