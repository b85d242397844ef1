"""Native code under Bazel: platforms, compilation modes and C libraries."""

import json

from harness import BazelTest, run


class NativeTest(BazelTest):
    def test_a_platform_of_the_monorepos_own(self):
        build = (
            'platform(name = "board", constraint_values = ["@platforms//os:linux", "@platforms//cpu:arm64"])'
        )
        self.package("boards", build, {})
        self.bazel("build", "//app:native", "--platforms=//boards:board", "-c", "opt")
        self.assertEqual(run("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", self.bin / "app/native"), "49\n")

    def test_dbg_gives_line_tables_to_gdb(self):
        self.bazel("build", "//app:native", "-c", "dbg")
        commands = ["-ex", "break geometry.jac:6", "-ex", "run", "-ex", "backtrace"]
        gdb = ["gdb", "-nx", "-batch", "-iex", "set debuginfod enabled off"]
        session = run(*gdb, *commands, self.bin / "app/native", cwd=self.workspace.root)
        self.assertIn("return self.width * self.height;", session)
        self.assertIn("app/main.jac:4", session)

    def test_a_sysroot_serves_every_compilation_mode(self):
        self.bazel("build", "//app:native")
        mnemonics = {spawn.mnemonic for spawn in self.workspace.spawns("build", "//app:native", "-c", "opt")}
        self.assertIn("JacLink", mnemonics)
        self.assertNotIn("JacSysroot", mnemonics)
        self.assertEqual(run(self.bin / "app/native"), "49\n")

    def test_static_and_shared_c_libraries_through_a_shared_library(self):
        build = """
            cc_library(name = "static", srcs = ["static.c"])
            cc_binary(name = "libdynamic.so", srcs = ["dynamic.c"], linkshared = True)
            cc_import(name = "dynamic", shared_library = ":libdynamic.so")
            jac_native_library(name = "sum", srcs = ["sum.jac"], deps = [":dynamic", ":static"])
            jac_native_binary(name = "jac", main = "main.jac", deps = [":sum"])
            jac_native_shared(name = "shared", deps = [":sum"])
            cc_binary(name = "c", srcs = ["main.c"], deps = [":shared"])
        """
        files = {
            "static.c": "long forty(void) { return 40; }",
            "dynamic.c": "long two(void) { return 2; }",
            "sum.jac": """
                import from numbers { def forty() -> int; def two() -> int; }
                def:pub total() -> int { return forty() + two(); }
            """,
            "main.jac": "import from sum { total }\nwith entry { print(total()); }",
            "main.c": '#include <stdio.h>\n#include "clibs/shared.h"\nint main() { printf("%d\\n", (int)total()); }',
        }
        self.package("clibs", build, files)
        self.assertEqual(self.output("//clibs:jac"), "42\n")
        self.assertEqual(self.output("//clibs:c"), "42\n")

        self.bazel("build", "//clibs:jac", "--output_groups=interop")
        crossings = json.loads((self.bin / "clibs/jac.interop.json").read_text())["crossings"]
        calls = {(each["target"], each["name"]) for each in crossings if each["row"] == 12}
        self.assertEqual(calls, {("//clibs:sum", "forty"), ("//clibs:sum", "two")})
