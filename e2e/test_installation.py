"""Installing rules_jac from a release archive and from git, under another repository name."""

import tarfile

from harness import SCRATCH, BazelTest, Workspace, release_override, run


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

    def test_a_git_checkout_builds_jacc_from_source(self):
        release_override()
        with tarfile.open(next(SCRATCH.glob("rules_jac-*.tar.gz"))) as archive:
            archive.extractall(
                SCRATCH / "git", filter=lambda file, _: None if file.name.endswith("_64/jacc") else file
            )
        [checkout] = (SCRATCH / "git").iterdir()
        git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.com"]
        for command in [["init"], ["add", "."], ["commit", "--message=Everything"]]:
            run(*git, *command)
        commit = run(*git, "rev-parse", "HEAD").strip()
        workspace = Workspace(
            "from_git",
            f'git_override(module_name = "rules_jac", remote = "{checkout.as_uri()}", commit = "{commit}")',
        )
        self.addCleanup(workspace.close)
        self.assertIn("\n49\n", workspace.bazel("run", "//app:server"))
        self.assertIn("go_sdk", workspace.bazel("cquery", "deps(//app:server)"))

    def test_the_execution_platform_chooses_the_tools(self):
        self.package("hosts", 'alias(name = "mac", actual = "@jac//platforms:macos_arm64")', {})
        query = ["cquery", "deps(//app:geometry_sv)"]
        self.assertRegex(self.bazel(*query), r"prebuilt:linux_\w+/jacc")
        on_mac = self.bazel(*query, "--extra_execution_platforms=@jac//platforms:macos_arm64")
        self.assertNotRegex(on_mac, r"prebuilt:linux")
