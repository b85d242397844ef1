"""Installing rules_jac from a release archive, under another repository name. test_hermeticity covers git."""

import re
import tarfile
import unittest

from harness import REPO, BazelTest, Workspace, release_archive, release_override, run, write

GO_USER = """
bazel_dep(name = "gazelle", version = "0.47.0")
bazel_dep(name = "rules_go", version = "0.60.0")

go_deps = use_extension("@gazelle//:extensions.bzl", "go_deps")
go_deps.from_file(go_mod = "//:go.mod")
use_repo(go_deps, "org_golang_google_protobuf", "org_golang_x_sys")
"""

# What rules_go itself asks for, which is below our go.mod.
GO_VERSIONS = {"golang.org/x/sys": "v0.33.0", "google.golang.org/protobuf": "v1.36.10"}

GO_FILES = {
    "go.mod": "module user\ngo 1.24.0\n" + "".join(f"require {m} {v}\n" for m, v in GO_VERSIONS.items()),
    "go.sum": "",
    "caller/BUILD.bazel": """
        load("@jac//rules:defs.bzl", "jac_bindings", "jac_native_shared")
        load("@rules_go//go:def.bzl", "go_binary")
        jac_native_shared(name = "twice", srcs = ["twice.na.jac"])
        jac_bindings(name = "twice_go", library = ":twice", language = "go", importpath = "user/twice")
        go_binary(name = "caller", srcs = ["main.go"], deps = [":twice_go"])
    """,
    "caller/twice.na.jac": "def:pub twice(n: int) -> int { return 2 * n; }",
    "caller/main.go": """
        package main
        import ("fmt"; "user/twice")
        func main() { fmt.Println(twice.Twice(21)) }
    """,
}


class InstallationTest(BazelTest):
    def test_a_release_builds_every_rule_without_go(self):
        # Not //..., since other tests add packages that must fail.
        folders = {build.relative_to(REPO).parts[2] for build in REPO.glob("e2e/workspace/*/**/BUILD.bazel")}
        self.bazel(
            "test", *(f"//{folder}/..." for folder in sorted(folders) if not folder.startswith("bazel-"))
        )
        self.assertEqual(self.output("//app:server"), "49\n")
        self.assertEqual(self.output("//app:native"), "49\n")
        [script] = (self.bin / "app/page").rglob("*.js")
        self.assertIn(
            "rebeccapurple", script.read_text(), "color-convert's own dependency is not in the bundle"
        )
        self.assertNotIn("go_sdk", self.bazel("cquery", "deps(//app:server + //app:native + //app:page)"))

    def test_the_execution_platform_chooses_the_tools(self):
        query = ["cquery", "deps(//app:geometry_sv)"]
        self.assertRegex(self.bazel(*query), r"prebuilt:linux_\w+/jacc")
        on_mac = self.bazel(*query, "--extra_execution_platforms=@jac//platforms:macos_arm64")
        self.assertIn("prebuilt:macos_arm64/jacc", on_mac)
        self.assertNotIn("prebuilt:linux", on_mac)


class ModuleGraphTest(unittest.TestCase):
    def test_a_release_asks_for_old_modules_and_for_no_go_module_or_sdk(self):
        with tarfile.open(release_archive()) as archive:
            prefix = archive.getnames()[0]
            module = archive.extractfile(f"{prefix}/MODULE.bazel").read().decode()
        self.assertEqual(
            dict(re.findall(r'^bazel_dep\(name = "(\w+)", version = "([^"]+)"\)', module, re.MULTILINE)),
            {
                "bazel_skylib": "1.7.1",
                "gazelle": "0.47.0",
                "platforms": "1.0.0",
                "rules_cc": "0.1.5",
                "rules_go": "0.60.0",
                "rules_python": "1.3.0",
            },
        )
        self.assertNotRegex(module, r"go_deps\.|go_sdk")

    def test_a_go_user_keeps_their_versions_and_calls_a_binding(self):
        workspace = Workspace("go", release_override() + GO_USER)
        self.addCleanup(workspace.close)
        write(workspace.root, GO_FILES)
        (workspace.root / "BUILD.bazel").touch()
        run("go", "mod", "download", *GO_VERSIONS, cwd=workspace.root)
        roots = "@org_golang_x_sys//:all + @org_golang_google_protobuf//:all"
        shown = workspace.bazel("query", "--output=build", roots)
        self.assertEqual(dict(re.findall(r'purl = "pkg:golang/(.*)@(.*)"', shown)), GO_VERSIONS)
        self.assertRegex(workspace.bazel("run", "//caller"), r"\n42\b")
