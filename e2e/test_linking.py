"""C and C++ neighbours: what e2e/workspace's cxx, linkopts and static_library cannot show by passing."""

import os

from harness import BazelTest, run

ARM64 = "--platforms=@jac//platforms:linux_arm64"

# cc_import itself wants a C++ toolchain for the target.
ARCHIVE_RULE = """
    load("@rules_cc//cc/common:cc_common.bzl", "cc_common")
    load("@rules_cc//cc/common:cc_info.bzl", "CcInfo")

    def _impl(ctx):
        library = cc_common.create_library_to_link(actions = ctx.actions, static_library = ctx.file.src, alwayslink = True)
        inputs = depset([cc_common.create_linker_input(owner = ctx.label, libraries = depset([library]))])
        return [CcInfo(linking_context = cc_common.create_linking_context(linker_inputs = inputs))]

    archive = rule(implementation = _impl, attrs = {"src": attr.label(allow_single_file = True)}, provides = [CcInfo])
"""


class LinkingTest(BazelTest):
    def test_a_program_with_cxx_runs_from_another_folder(self):
        self.assertEqual(self.output("//cxx:program"), "not a number: twelve\nloaded!!! 12 -1\n")

    def test_only_a_c_dependency_brings_a_cxx_toolchain(self):
        self.assertNotIn("cc-compiler", self.bazel("cquery", "deps(//app:native + //app:geometry_na)"))
        self.assertIn("cc-compiler", self.bazel("cquery", "deps(//cxx:program)"))

    def test_zig_links_what_it_can_and_records_libraries_by_name(self):
        self.bazel("build", "//linkopts:plain_test", "//linkopts:prebuilt_test")
        self.assertNotRegex(run("readelf", "-V", self.bin / "linkopts/plain_test"), r"GLIBC_2\.(29|[3-9]\d)")
        self.assertIn("[libtwice.so]", run("readelf", "-d", self.bin / "linkopts/prebuilt_test"))

    def test_a_prebuilt_archive_cross_links_without_a_cxx_toolchain(self):
        build = """
            archive(name = "seven", src = "libseven.a")
            jac_native_binary(name = "main", srcs = ["main.jac"], linkopts = ["-rdynamic"], deps = [":seven"])
            jac_native_binary(name = "openmp", srcs = ["main.jac"], linkopts = ["-fopenmp"], deps = [":seven"])
        """
        files = {
            "main.jac": "import from seven { def seven -> i32; }\nwith entry { print(seven()); }",
            "seven.c": "int seven(void) { return 7; }",
        }
        self.package("cross_import", build, files | {"archive.bzl": ARCHIVE_RULE})
        zig, folder = os.environ["JACC_ZIG"], self.workspace.root / "cross_import"
        build_file = folder / "BUILD.bazel"
        build_file.write_text('load(":archive.bzl", "archive")\n' + build_file.read_text())
        run(zig, "clang", "--target=aarch64-linux-gnu", "-c", "seven.c", cwd=folder)
        run(zig, "ar", "rcs", "libseven.a", "seven.o", cwd=folder)
        output = self.bazel("build", "//cross_import:all", ARM64, "--keep_going", status=1)
        self.assertIn("Zig's linker cannot honour -fopenmp", output)
        self.assertEqual(
            run("qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", self.bin / "cross_import/main"), "7\n"
        )

    def test_a_static_library_costs_nothing_until_c_uses_it(self):
        build = """
            jac_native_library(name = "loose", srcs = ["loose.jac"])
            jac_native_binary(name = "jac", srcs = ["main.jac"], deps = [":loose"])
            cc_binary(name = "c", srcs = ["main.c"], deps = [":loose"])
        """
        files = {
            "loose.jac": "def:pub show(x: any) { print(x); }",
            "main.jac": "import from loose { show }\nwith entry { show(1); }",
            "main.c": "int main(void) { return 0; }",
        }
        self.package("uncrossable", build, files)
        spawns = self.workspace.spawns("build", "//uncrossable:jac", "//uncrossable:loose")
        self.assertFalse({spawn.mnemonic for spawn in spawns} & {"JacArchive", "JacBindings", "JacRuntime"})
        self.assertIn("loose.show cannot be exported", self.bazel("build", "//uncrossable:c", status=1))

    def test_static_libraries_whose_names_clash(self):
        build = """
            jac_native_library(name = "flat", srcs = ["flat.jac"])
            jac_native_library(name = "deep", srcs = ["deep.jac"])
            jac_native_library(name = "again", srcs = ["again.jac"])
            cc_binary(name = "apart", srcs = ["main.c", "deep.c"], deps = [":flat", ":deep"])
            cc_binary(name = "together", srcs = ["both.c"], deps = [":flat", ":deep"])
            cc_binary(name = "twice", srcs = ["main.c", "deep.c"], deps = [":flat", ":deep", ":again"])
        """
        module = "obj Point {{ has x: int; }}\ndef:pub {}(points: list[Point]) -> int {{ return len(points) + {}; }}"
        files = {
            "flat.jac": module.format("flat", 1),
            "deep.jac": module.format("deep", 20),
            "again.jac": "def:pub flat -> int { return 0; }",
            "deep.c": '#include "deep.h"\nint other(void) { return deep(jac_ListOfPoint_new()); }',
            "main.c": '#include "flat.h"\nint other(void);\nint main(void) { return flat(jac_ListOfPoint_new()) + other(); }',
            "both.c": '#include "flat.h"\n#include "deep.h"\nint main(void) { return 0; }',
        }
        self.package("clashes", build, files)
        output = self.bazel("build", "//clashes:all", "--keep_going", status=1)
        self.assertIn("jac_declared_twice_Point", output)
        self.assertRegex(output, r"multiple definition of .flat|duplicate symbol: flat")
        run(self.bin / "clashes/apart", status=21)
