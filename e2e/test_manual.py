"""The manual's Bazel examples, in the workspace that Getting started makes in an empty folder."""

import os
import shlex
import shutil
import unittest

from harness import BAZEL, REPO, SCRATCH, SHORT_LIVED_JVM, release_archive, run, write

HOME = SCRATCH / "manual"
WORKSPACE = HOME / "workspace"

# The pages show what programs print, and not Bazel's own messages.
QUIET_BAZEL = """
    #!/bin/sh
    {bazelw} --output_base={home}/output --nohome_rc --bazelrc={home}/bazelrc {jvm} "$@" 2>{home}/log ||
        {{ cat {home}/log; exit 1; }}
"""


class ManualTest(unittest.TestCase):
    def setUp(self):
        WORKSPACE.mkdir(parents=True)
        (HOME / "rules_jac").mkdir()
        run("tar", "-xf", release_archive(), "--strip-components=1", cwd=HOME / "rules_jac")
        run("go", "build", "-o", HOME / "follow", "./tests/manual/follow", cwd=REPO)
        bazelw, home = shlex.quote(str(BAZEL)), shlex.quote(str(HOME))
        files = {
            "bin/bazel": QUIET_BAZEL.format(bazelw=bazelw, home=home, jvm=SHORT_LIVED_JVM),
            "bazelrc": f"build --disk_cache={os.environ.get('DISK_CACHE', '')}",
        }
        write(HOME, files)
        (HOME / "bin/bazel").chmod(0o755)
        self.addCleanup(self.bazel, "clean", "--expunge")

    def bazel(self, *args):
        return run(HOME / "bin/bazel", *args, cwd=WORKSPACE)

    def follow(self, page):
        run(HOME / "follow", page, cwd=WORKSPACE, env={"PATH": f"{HOME / 'bin'}:{os.environ['PATH']}"})
        self.bazel("build", "//...")

    def remove(self, paths):
        for path in paths:
            if path.is_dir() and not path.is_symlink():
                shutil.rmtree(path)
            else:
                path.unlink()

    def test_every_build_file_builds_and_every_command_prints_what_is_shown(self):
        first = REPO / "docs/getting-started.md"
        self.follow(first)

        with self.subTest("the README's BUILD file, on the same sources"):
            self.remove([WORKSPACE / "BUILD.bazel"])
            self.follow(REPO / "README.md")

        for page in sorted(REPO.glob("docs/*.md")):
            if page != first and "\n# BUILD.bazel\n" in page.read_text():
                with self.subTest(page.name):
                    self.remove([path for path in WORKSPACE.iterdir() if path.name != "MODULE.bazel"])
                    self.follow(page)
