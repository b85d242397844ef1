"""bazelw's choice of Bazel and its cache folder, against stand-ins for Bazelisk and apt."""

import os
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

    def test_an_interrupted_step_starts_again_and_a_finished_one_is_kept(self):
        self.programs(broken='touch "$1/half"; exit 7', whole='ls "$1"; echo filled')
        provide = ["bash", "-ec", f'source {REPO}/tools/cache.sh; provide tool "$0" "$1"']
        run(*provide, "v1", "broken", env=self.env, status=7)
        self.assertRegex(run(*provide, "v1", "whole", env=self.env), r"\(once\)\nfilled\n")
        self.assertEqual(run(*provide, "v1", "broken", env=self.env), "")
        self.assertIn("filled", run(*provide, "v2", "whole", env=self.env))
