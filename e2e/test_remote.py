"""Remote execution on buildbox-casd, started here on loopback."""

import os
import subprocess
import time
from pathlib import Path

from harness import ACTIONS, REPO, SCRATCH, BazelTest, run


class RemoteExecutionTest(BazelTest):
    def start(self, *command, **options):
        process = self.enterContext(subprocess.Popen(command, text=True, **options))
        self.addCleanup(process.terminate)
        return process

    def start_engine(self):
        buildbox, socket = Path(os.environ["BUILDBOX"]), SCRATCH / "casd.sock"
        engine = self.start(
            buildbox / "buildbox-casd",
            f"--bind=unix:{socket}",
            f"--buildbox-run={buildbox / 'buildbox-run-hosttools'}",
            "--log-level=error",
            "--jobs=2",
            SCRATCH / "casd",
        )
        run("go", "build", "-o", SCRATCH / "relay", "./e2e/relay", cwd=REPO)
        while not socket.exists():
            self.assertIsNone(engine.poll(), "buildbox-casd did not start")
            time.sleep(0.1)
        return self.start(SCRATCH / "relay", socket, stdout=subprocess.PIPE).stdout.readline().strip()

    def test_every_action_runs_remotely_and_then_comes_from_the_cache(self):
        remote = [
            f"--remote_executor=grpc://{self.start_engine()}",
            "--spawn_strategy=remote",
            "--noremote_local_fallback",
            "--remote_download_minimal",
            "--disk_cache=",
        ]

        def from_empty_output_base():
            self.bazel("clean")
            arm64 = ["build", "//app:native", "--platforms=@jac//platforms:linux_arm64"]
            return self.workspace.spawns("test", "//app:all", *remote) + self.workspace.spawns(
                *arm64, *remote
            )

        self.addCleanup(self.bazel, "clean")
        first = from_empty_output_base()
        self.assertEqual(
            {spawn.mnemonic for spawn in first if spawn.runner == "remote"}, ACTIONS | {"TestRunner"}
        )
        self.assertLessEqual({spawn.runner for spawn in first}, {"remote", "remote cache hit"})
        second = from_empty_output_base()
        self.assertEqual({spawn.runner for spawn in second}, {"remote cache hit"})
        self.assertEqual(len(second), len(first))
