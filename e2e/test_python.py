"""Jac beside Python, where flags or failures are needed. e2e/workspace/python_* has the rest."""

import shutil
import sys
import time

from harness import REPO, SCRATCH, BazelTest, run

TOOLCHAIN_RULES = """
    def _runtime_impl(ctx):
        version = struct(major = 3, minor = ctx.attr.minor)
        runtime = struct(files = depset(), interpreter = None, interpreter_path = "/bin/false", interpreter_version_info = version)
        return [platform_common.ToolchainInfo(py3_runtime = runtime)]

    runtime = rule(implementation = _runtime_impl, attrs = {"minor": attr.int()})
"""


class ManifestTest(BazelTest):
    def setUp(self):
        super().setUp()
        build = """
            jac_native_library(name = "double", srcs = ["double.na.jac"])
            jac_sv_library(name = "lib", srcs = ["lib.jac"], data = ["a word.txt"], deps = [":double"])
            jac_sv_binary(name = "my program", main = "main.jac", deps = [":lib"])
            jac_test(name = "test", srcs = ["check.jac"], data = [":my program"], deps = [":lib"])
            genrule(name = "tool", outs = ["said.txt"], tools = [":my program"], cmd = "$(execpath :my program) >$@", local = True)
        """
        files = {
            "double.na.jac": "def double(x: int) -> int { return 2 * x; }",
            "a word.txt": "found",
            "lib.jac": """
                import from pathlib { Path }
                import from double { double }
                def say() -> str { return f"{(Path(__file__).parent / 'a word.txt').read_text().strip()} {double(21)}"; }
            """,
            "main.jac": "import sys;\nimport from lib { say }\nwith entry { print(say(), *sys.argv[1:]); }",
            "check.jac": """
                import subprocess;
                test "data is in the working folder" { assert open("manifests/a word.txt").read() == "found\\n"; }
                test "a program among the data starts" { assert subprocess.check_output(["manifests/my program"]) == b"found 42\\n"; }
            """,
        }
        self.package("manifests", build, files)

    def test_bazel_without_runfiles_trees(self):
        spawns = self.workspace.spawns(
            "test", "//manifests:test", "//manifests:tool", "--noenable_runfiles", "--spawn_strategy=local"
        )
        self.assertNotIn("JacDynamic", [spawn.mnemonic for spawn in spawns])
        self.assertEqual((self.bin / "manifests/said.txt").read_text(), "found 42\n")

    def test_a_manifest_beside_the_program_or_in_the_environment(self):
        self.bazel("build", "//manifests:my program", "--nobuild_runfile_links")
        place, temp = SCRATCH / "no tree", SCRATCH / "no tree" / "temp"
        temp.mkdir(parents=True)
        shutil.copy(self.bin / "manifests/my program", place)
        self.assertIn("cannot find its runfiles", run(place / "my program", status=1))

        # The files get a folder whose name a manifest must escape.
        odd = place / "back\\slash and\nnewline"
        odd.symlink_to("/")
        prefix = str(odd).replace("\\", "\\b").replace("\n", "\\n")
        lines = (self.bin / "manifests/my program.runfiles_manifest").read_text().splitlines()
        entries = [line.removeprefix(" ").split(" ", 1) for line in lines]
        (place / "list").write_text("".join(f" {path} {file and prefix + file}\n" for path, file in entries))
        env = {"TMPDIR": str(temp), "PATH": ""}
        output = run(place / "my program", "a  b", env=env | {"RUNFILES_MANIFEST_FILE": str(place / "list")})
        self.assertEqual(output, "found 42 a  b\n")

        shutil.copy(self.bin / "manifests/my program.runfiles_manifest", place)
        self.assertEqual(run(place / "my program", env=env), "found 42\n")
        for _ in range(600):
            if not any(temp.iterdir()):
                break
            time.sleep(0.1)
        self.assertEqual(list(temp.iterdir()), [])


class ToolchainTest(BazelTest):
    def test_an_old_python_is_refused(self):
        build = """
            runtime(name = "runtime", minor = 10)
            toolchain(name = "old", toolchain = ":runtime", toolchain_type = "@rules_python//python:toolchain_type")
            jac_sv_binary(name = "main", main = "main.jac")
        """
        self.package(
            "old_python", build, {"main.jac": "with entry { print(1); }", "rules.bzl": TOOLCHAIN_RULES}
        )
        path = self.workspace.root / "old_python/BUILD.bazel"
        path.write_text('load(":rules.bzl", "runtime")\n' + path.read_text())
        output = self.bazel("build", "//old_python:main", "--extra_toolchains=//old_python:old", status=1)
        self.assertIn("needs Python 3.11 or later, but the Python toolchain is 3.10", output)

    def test_an_old_python_of_no_stated_version_says_so_as_it_starts(self):
        old = "import sys; sys.hexversion = 0x030A0FF0; import sitecustomize; print('went on')"
        env = {"PYTHONPATH": str(REPO / "rules/private/launcher/site")}
        output = run(sys.executable, "-B", "-S", "-X", "jac", "-c", old, env=env, status=1)
        self.assertRegex(output, r"\AJac programs need a Python toolchain of 3.11 or later, and .*\n\Z")


class NativeCodeTest(BazelTest):
    def test_what_python_cannot_load_is_an_import_error(self):
        build = """
            jac_native_library(name = "first", srcs = ["twice.na.jac"])
            jac_native_library(name = "second", srcs = ["twice.na.jac"])
            jac_native_library(name = "needy", srcs = ["needy.c", "needy.na.jac"])
            jac_sv_library(name = "a", deps = [":first", ":needy"])
            jac_sv_library(name = "b", deps = [":second"])
            py_binary(name = "load", srcs = ["load.py"], deps = [":a", ":b"])
        """
        files = {
            "twice.na.jac": "def f() -> int { return 1; }",
            "needy.c": "long elsewhere(void);\nlong ask(void) { return elsewhere(); }",
            "needy.na.jac": "import from needy_c { def ask() -> i64; }\ndef f() -> int { return ask(); }",
            "load.py": "import importlib, sys\nimportlib.import_module('unloadable.' + sys.argv[1]).f()",
        }
        self.package("unloadable", build, files)
        self.bazel("build", "//unloadable:load")
        output = run(self.bin / "unloadable/load", "twice", status=1)
        self.assertRegex(
            output, r"unloadable\.twice is in both \S*:first and \S*:second, and would exist twice"
        )
        output = run(self.bin / "unloadable/load", "needy", status=1)
        self.assertRegex(
            output, r"(?s):needy cannot be linked for a Python program.*undefined symbol: elsewhere"
        )
