"""bazelw's choice of Bazel and its cache folder, against stand-ins for Bazelisk, apt, pip and npm."""

import os
import shutil
import tempfile
import unittest
from pathlib import Path

from harness import REPO, SCRATCH, run, write


class BazelwTest(unittest.TestCase):
    def setUp(self):
        self.home = Path(tempfile.mkdtemp(dir=SCRATCH))
        self.env = {
            "PATH": f"{self.home}:{os.environ['PATH']}",
            "XDG_CACHE_HOME": str(self.home),
            "BAZELW_MODE": "",
            "USE_BAZEL_VERSION": "",
        }

    def programs(self, **scripts):
        for name, script in scripts.items():
            name = name.replace("_", "-")
            write(self.home, {name: "#!/bin/sh\n" + script})
            (self.home / name).chmod(0o755)

    def test_online_it_passes_every_argument_to_bazelisk_in_the_callers_folder(self):
        self.programs(bazelisk='printf "[%s]" "$PWD" "$@"', apt_get="exit 1")
        output = run(REPO / "bazelw", "run", "two words", "", "*", env=self.env, cwd=self.home)
        self.assertEqual(output, f"[{self.home}][run][two words][][*]")

    def test_it_turns_to_debian_when_bazelisk_cannot_download(self):
        self.programs(bazelisk="exit 1", apt_get="exit 0")
        output = run(REPO / "bazelw", "build", env=self.env, status=1)
        self.assertIn("Bazelisk could not download Bazel", output)
        self.assertIn("apt's configuration names no Debian mirror", output)

    def test_offline_it_names_the_versions_that_it_has(self):
        env = self.env | {"BAZELW_MODE": "offline", "USE_BAZEL_VERSION": "6.5.0"}
        output = run(REPO / "bazelw", "build", env=env, status=1)
        self.assertIn("'6.5.0'; the offline set-up has 7.7.1, 8.7.0 and 9.0.0", output)

    def test_offline_it_says_that_a_newer_bazel_needs_micromamba(self):
        for name in "bash cat cksum dirname mkdir readlink rm tr".split():
            (self.home / name).symlink_to(shutil.which(name))
        env = self.env | {"BAZELW_MODE": "offline", "USE_BAZEL_VERSION": "9.0.0", "PATH": str(self.home)}
        output = run(REPO / "bazelw", "build", env=env, status=1)
        self.assertIn("micromamba is needed to install Bazel 9.0.0", output)

    def test_offline_the_downloader_reaches_the_users_registries_and_no_other_host(self):
        self.programs(
            python3='echo "Fetching $PIP_INDEX_URL"; echo "Found link https://files.test:8443/a.whl"',
            npm="""echo 'registry = "https://npm.test/"'; echo 'init-author-url = "https://me.test"'""",
        )
        script = f'source {REPO}/tools/cache.sh; source {REPO}/tools/offline/downloader.sh; configure_downloader option; cat "${{downloader_rc%.*}}.cfg"'
        for index in ["first.test", "second.test"]:
            env = self.env | {"JACC_PYTHON": "", "PIP_INDEX_URL": f"https://me:secret@{index}/simple"}
            hosts = ["127.0.0.1", "files.test", index, "localhost", "npm.test"]
            self.assertCountEqual(
                run("bash", "-ec", script, env=env).splitlines(),
                [f"allow {host}" for host in hosts] + ["block *"],
            )

    def test_an_interrupted_step_starts_again_and_a_finished_one_is_kept(self):
        self.programs(broken='touch "$1/half"; exit 7', whole='ls "$1"; echo filled')
        provide = ["bash", "-ec", f'source {REPO}/tools/cache.sh; provide tool "$0" "$1"']
        run(*provide, "v1", "broken", env=self.env, status=7)
        self.assertRegex(run(*provide, "v1", "whole", env=self.env), r"\(once\)\nfilled\n")
        self.assertEqual(run(*provide, "v1", "broken", env=self.env), "")
        self.assertIn("filled", run(*provide, "v2", "whole", env=self.env))
