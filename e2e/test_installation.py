"""Installing rules_jac from a release archive, under another repository name. test_hermeticity covers git."""

from harness import BazelTest


class InstallationTest(BazelTest):
    def test_a_release_builds_every_rule_without_go(self):
        self.bazel("test", "//app:all")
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
        self.assertNotRegex(on_mac, r"prebuilt:linux")
