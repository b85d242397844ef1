"""The same sources give the same bytes anywhere, and share cache entries."""

import shutil

from harness import ACTIONS, REPO, SCRATCH, BazelTest, Workspace, run

ELSEWHERE = {"TZ": "Asia/Kathmandu", "LANG": "tr_TR.UTF-8", "USER": "someone", "TMPDIR": str(SCRATCH)}


def git_override():
    """Commit the checkout as it is now to a new repository, and return the lines that install that."""
    checkout = SCRATCH / "git"
    for name in run("git", "ls-files", "-z", "-co", "--exclude-standard", cwd=REPO).split("\0"):
        if (REPO / name).is_file() and "/testdata/" not in name:
            (checkout / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(REPO / name, checkout / name)
    git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@example.com"]
    for command in [["init"], ["add", "."], ["commit", "--message=Everything"]]:
        run(*git, *command)
    commit = run(*git, "rev-parse", "HEAD").strip()
    return f'git_override(module_name = "rules_jac", remote = "{checkout.as_uri()}", commit = "{commit}")'


def outputs(spawns):
    return {path: digest for spawn in spawns for path, digest in spawn.outputs.items()}


class HermeticityTest(BazelTest):
    def test_jacc_from_git_at_another_path_in_another_environment_gives_identical_outputs(self):
        build = ["build", "//app:all", "-c", "dbg", "--output_groups=+interop"]
        self.bazel("clean")
        here = self.workspace.spawns(*build)
        other = Workspace("another/deeper", git_override(), env=ELSEWHERE)
        self.addCleanup(other.close)
        uncached = [*build, "--modify_execution_info=Jac.*=+no-cache"]
        there = other.spawns(*uncached)
        self.assertIn("go_sdk", other.bazel("cquery", "deps(//app:server)", *uncached[2:]))
        self.assertEqual(run(other.root / "bazel-bin/app/server"), "49\n")
        self.assertEqual({spawn.mnemonic for spawn in there}, ACTIONS | {"JacManifest"})
        self.assertFalse(
            [spawn for spawn in there if spawn.cached or spawn.env or "sandbox" not in spawn.runner]
        )
        self.assertEqual(outputs(here).items() ^ outputs(there).items(), set())

    def test_path_mapping_shares_portable_actions_between_platforms(self):
        cache = f"--disk_cache={SCRATCH / 'mapped'}"
        build = ["build", "//app:geometry_sv", "//app:page", "--experimental_output_paths=strip", cache]
        self.bazel("clean")
        first = self.workspace.spawns(*build)
        second = self.workspace.spawns(
            *build, "--platforms=@jac//platforms:linux_arm64", "--platform_suffix=arm64"
        )
        self.assertEqual(
            {spawn.mnemonic for spawn in second},
            {"JacInterface", "JacPython", "JacJavascript", "JacBundle", "JacUnpack", "JacValidate"},
        )
        self.assertEqual({spawn.cached for spawn in first}, {False})
        self.assertEqual({spawn.cached for spawn in second}, {True})
