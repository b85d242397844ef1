"""The same sources give the same bytes anywhere, and share cache entries."""

from harness import ACTIONS, SCRATCH, BazelTest, Workspace, release_override

ELSEWHERE = {"TZ": "Asia/Kathmandu", "LANG": "tr_TR.UTF-8", "USER": "someone", "TMPDIR": str(SCRATCH)}


def outputs(spawns):
    return {path: digest for spawn in spawns for path, digest in spawn.outputs.items()}


class HermeticityTest(BazelTest):
    def test_another_checkout_and_environment_give_identical_outputs(self):
        build = ["build", "//app:all", "-c", "dbg", "--output_groups=+interop"]
        self.bazel("clean")
        here = self.workspace.spawns(*build)
        other = Workspace("another/deeper place", release_override(), env=ELSEWHERE)
        self.addCleanup(other.close)
        there = other.spawns(*build, "--disk_cache=", "--nosandbox_default_allow_network")
        self.assertEqual({spawn.mnemonic for spawn in there}, ACTIONS | {"JacManifest"})
        self.assertFalse(
            [spawn for spawn in there if spawn.cached or spawn.env or "sandbox" not in spawn.runner]
        )
        self.assertEqual(outputs(here), outputs(there))

    def test_path_mapping_shares_portable_actions_between_platforms(self):
        cache = f"--disk_cache={SCRATCH / 'mapped'}"
        build = ["build", "//app:geometry_sv", "//app:page", "--experimental_output_paths=strip", cache]
        self.bazel("clean")
        first = self.workspace.spawns(*build)
        second = self.workspace.spawns(
            *build, "--platforms=@jac//platforms:linux_arm64", "--platform_suffix=arm64"
        )
        self.assertEqual(
            {spawn.mnemonic for spawn in second}, {"JacInterface", "JacPython", "JacJavascript", "JacBundle"}
        )
        self.assertEqual({spawn.cached for spawn in first}, {False})
        self.assertEqual({spawn.cached for spawn in second}, {True})
