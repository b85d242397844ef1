"""jac_test and Bazel's test protocol, in each codespace and across them."""

import hashlib
import shutil
import tarfile
import textwrap
from xml.etree import ElementTree

from harness import SCRATCH, BazelTest, run, write

BUILD_FAILED, TESTS_FAILED = 1, 3
SPACES = ["sv", "cl", "na"]
CASES = """
    test "adds small numbers" { assert 1 + 1 == 2; }
    test "adds large numbers" { assert 2 ** 40 + 1 > 2 ** 40; }
    test "compares <wrongly>" { assert 1 > 2, "one is not more\\x1b"; }
    test "raises" { numbers = [1]; print(numbers[5]); }
"""
OUTCOMES = {
    "adds small numbers": "passed",
    "adds large numbers": "passed",
    "compares <wrongly>": "failure",
    "raises": "error",
}


def for_each_space(name, attributes=""):
    """Return a target for each codespace, which runs the file `name`.jac there."""
    return "".join(
        f'jac_test(name = "{name}_{space}", srcs = ["{name}.jac"], codespaces = ["{space}"], {attributes})\n'
        for space in SPACES
    )


class TestingTest(BazelTest):
    def logs(self, test):
        return self.workspace.root / "bazel-testlogs" / test

    def log(self, test):
        return (self.logs(test) / "test.log").read_text()

    def cases(self, test):
        """Return the name and the outcome of each case in a test's reports, those of all shards."""
        return sorted(
            (case.get("name"), case[0].tag if len(case) else "passed")
            for file in self.logs(test).rglob("test.xml")
            for case in ElementTree.parse(file).iter("testcase")
        )

    def assert_all_fail(self, package, *flags):
        summary = self.bazel("test", f"//{package}:all", *flags, status=TESTS_FAILED)
        self.assertNotIn("PASSED", summary)

    def test_reports_and_filters_are_alike_in_every_codespace(self):
        self.package("protocol", for_each_space("cases"), {"cases.jac": CASES})
        self.assert_all_fail("protocol")
        for space in SPACES:
            self.assertEqual(dict(self.cases(f"protocol/cases_{space}")), OUTCOMES, space)
            self.assertIn("one is not more", self.log(f"protocol/cases_{space}"))
        self.bazel("test", "//protocol:all", "--test_filter=protocol.cases.adds [l-m]*,small")
        for space in SPACES:
            names = [name for name, _ in self.cases(f"protocol/cases_{space}")]
            self.assertEqual(names, ["adds large numbers", "adds small numbers"], space)
        self.assert_all_fail("protocol", "--test_filter=no such test")

    def test_shards_run_each_test_once(self):
        table = """
            import from jaclang.runtimelib.test { parametrize }
            with entry {
                parametrize("word", set("abcdefghi"), print);
                parametrize("same", set("jk"), print, lambda word: str : "name");
            }
        """
        build = for_each_space("cases", "shard_count = 3")
        build += (
            'jac_test(name = "table", srcs = ["table.jac"], deps = ["@jac//:jaclang_lib"], shard_count = 3)'
        )
        self.package("shards", build, {"cases.jac": CASES + 'test "raises" { }', "table.jac": table})
        self.bazel("test", "//shards:all", "--incompatible_check_sharding_support", status=TESTS_FAILED)
        for space in SPACES:
            self.assertEqual(
                self.cases(f"shards/cases_{space}"), sorted([*OUTCOMES.items(), ("raises", "passed")]), space
            )
        words = [f"word [{letter}]" for letter in "abcdefghi"]
        self.assertEqual([name for name, _ in self.cases("shards/table")], ["same [name]"] * 2 + words)

    def test_a_test_in_several_codespaces_fails_if_any_does(self):
        build = 'jac_test(name = "test", srcs = ["a.jac", "fast.na.jac", "page.cl.jac"])'
        files = {
            "a.jac": 'test "server passes" { }',
            "fast.na.jac": 'def one() -> int { return 1; } test "native fails" { assert one() == 2; }',
            "page.cl.jac": 'test "client passes" { }',
        }
        self.package("mixed", build, files)
        self.assert_all_fail("mixed")
        self.assertEqual(
            self.cases("mixed/test"),
            [("client passes", "passed"), ("native fails", "failure"), ("server passes", "passed")],
        )
        self.bazel("test", "//mixed:test", "--test_filter=client")
        self.assertEqual(self.cases("mixed/test"), [("client passes", "passed")])
        self.assert_all_fail("mixed", "--test_filter=nowhere")

    def test_a_test_without_a_runner_stops_the_build(self):
        build = """
            jac_sv_library(name = "page", srcs = ["page.jac"], codespaces = ["sv", "cl"])
            jac_test(name = "test", srcs = ["page.test.jac"], deps = [":page"])
        """
        files = {"page.jac": "cl { def f() { } }", "page.test.jac": 'test "a" { }\ncl { test "b" { f(); } }'}
        self.package("no_runner", build, files)
        output = self.bazel("test", "//no_runner:test", status=BUILD_FAILED)
        self.assertIn("no_runner/page.test.jac:2:6", output)
        self.assertIn('add "cl" to the target', output)

    def test_leaving_the_process_never_passes(self):
        ways = {
            "os_exit.jac": ("import os;", "os._exit(0)"),
            "sys_exit.jac": ("import sys;", "sys.exit(0)"),
            "process.cl.jac": ("", "globalThis.process.exit(0)"),
            "c_exit.na.jac": ("import from c { def exit(status: i32); }", "exit(0)"),
            "no_handlers.na.jac": ("import from c { def _exit(status: i32); }", "_exit(0)"),
            "crash.na.jac": ("import from c { def abort(); }", "abort()"),
        }
        names = {file: file.partition(".")[0] for file in ways}
        build = "".join(f'jac_test(name = "{name}", srcs = ["{file}"])\n' for file, name in names.items())
        source = '%s test "first" { } test "leaves" { %s; }'
        self.package("leaving", build, {file: source % way for file, way in ways.items()})
        self.assert_all_fail("leaving")
        for name in names.values():
            self.assertEqual(self.cases(f"leaving/{name}"), [("first", "passed"), ("leaves", "error")], name)
            self.assertRegex(self.log(f"leaving/{name}"), "ERROR .*leaves")

    def test_a_time_out_names_the_test_and_keeps_its_output(self):
        # Bazel signals the whole process group, and so does this wrapper, once the test is under way.
        stop = """
            #!/bin/bash
            set -m
            "$@" >"$TEST_TMPDIR/log" 2>&1 &
            until grep -qs 'step 1' "$TEST_TMPDIR/log"; do sleep 0.1; done
            kill -TERM -- -$!
            wait $!
            status=$?
            cat "$TEST_TMPDIR/log"
            exit $status
        """
        hang = """
            test "quick" { }
            test "the slow one" { print("step 1", end=""); n = 1; while n > 0 { n = n % 1000 + 1; } }
        """
        build = for_each_space("hang") + 'exports_files(["stop"])'
        self.package("hanging", build, {"hang.jac": hang, "stop": stop})
        (self.workspace.root / "hanging/stop").chmod(0o755)
        self.assert_all_fail("hanging", "--run_under=//hanging:stop")
        for space in SPACES:
            test = f"hanging/hang_{space}"
            self.assertRegex(self.log(test), "step 1\\nERROR .*the slow one\\n +the run was stopped")
            self.assertEqual(self.cases(test), [("quick", "passed"), ("the slow one", "error")], space)

    def test_node_comes_from_an_archive_or_a_toolchain_of_the_users(self):
        node = run(shutil.which("node"), "--print", "process.execPath").strip()
        wrapper = f'#!/bin/sh\nNODE_ORIGIN=%s exec "{node}" "$@"'
        write(SCRATCH, {"node-v0/bin/node": wrapper % "archive"})
        (SCRATCH / "node-v0/bin/node").chmod(0o755)
        archive = SCRATCH / "node.tar.gz"
        with tarfile.open(archive, "w:gz") as tar:
            tar.add(SCRATCH / "node-v0", "node-v0")
        module = self.workspace.root / "MODULE.bazel"
        self.addCleanup(module.write_text, module.read_text())
        with module.open("a") as file:
            for host in ["linux_x86_64", "linux_arm64"]:
                file.write(
                    f'jac.node(host = "{host}", urls = ["{archive.as_uri()}"], strip_prefix = "node-v0", '
                    f'sha256 = "{hashlib.sha256(archive.read_bytes()).hexdigest()}")\n'
                )
        build = """
            load("@jac//toolchains:defs.bzl", "jac_node_toolchain")

            jac_node_toolchain(name = "wrapper", node = "node.sh")
            toolchain(name = "own", toolchain = ":wrapper", toolchain_type = "@jac//toolchains:node_type")
            jac_test(name = "test", srcs = ["origin.cl.jac"])
        """
        origin = 'test { print("Node is from the", globalThis.process.env.NODE_ORIGIN); }'
        build = 'load("@jac//rules:defs.bzl", "jac_test")' + textwrap.dedent(build)
        files = {"BUILD.bazel": build, "origin.cl.jac": origin, "node.sh": wrapper % "toolchain"}
        write(self.workspace.root / "own_node", files)
        (self.workspace.root / "own_node/node.sh").chmod(0o755)
        self.bazel("test", "//own_node:test")
        self.assertIn("Node is from the archive", self.log("own_node/test"))
        self.bazel("test", "//own_node:test", "--extra_toolchains=//own_node:own")
        self.assertIn("Node is from the toolchain", self.log("own_node/test"))
