"""Remote execution on two engines, which are started here on loopback and UNIX sockets."""

import os
import socket
import subprocess
import tempfile
import time
from pathlib import Path

from harness import ACTIONS, REPO, SCRATCH, BazelTest, run


def tool(variable, name):
    return Path(os.environ[variable]) / name


def accepts_connections(address):
    with socket.socket(socket.AF_UNIX if isinstance(address, str) else socket.AF_INET) as client:
        return client.connect_ex(address) == 0


class RemoteTest(BazelTest):
    def start(self, *command, **options):
        process = self.enterContext(subprocess.Popen(command, text=True, **options))
        self.addCleanup(process.terminate)
        return process

    def wait_until(self, ready, process):
        while not ready():
            self.assertIsNone(process.poll(), f"{process.args[0]} did not start")
            time.sleep(0.1)

    def start_casd(self, folder, *options):
        """Return the socket of a buildbox-casd that keeps all its files in the folder."""
        folder.mkdir()
        path = str(folder / "casd.sock")
        casd = self.start(
            tool("BUILDBOX", "buildbox-casd"), f"--bind=unix:{path}", *options, folder / "cache"
        )
        self.wait_until(lambda: accepts_connections(path), casd)
        return path

    def assert_runs_remotely_and_then_comes_from_the_cache(self, address, *commands):
        remote = [
            f"--remote_executor=grpc://{address}",
            "--spawn_strategy=remote",
            "--noremote_local_fallback",
            "--remote_download_minimal",
            "--disk_cache=",
        ]

        def from_empty_output_base():
            self.bazel("clean")
            return [spawn for command in commands for spawn in self.workspace.spawns(*command, *remote)]

        self.addCleanup(self.bazel, "clean")
        first = from_empty_output_base()
        self.assertEqual(
            {spawn.mnemonic for spawn in first if spawn.runner == "remote"}, ACTIONS | {"TestRunner"}
        )
        self.assertLessEqual({spawn.runner for spawn in first}, {"remote", "remote cache hit"})
        second = from_empty_output_base()
        self.assertEqual({spawn.runner for spawn in second}, {"remote cache hit"})
        self.assertEqual(len(second), len(first))


class BuildboxTest(RemoteTest):
    def test_every_action_runs_on_buildbox_casd_and_cross_compiles_there(self):
        runner = tool("BUILDBOX", "buildbox-run-hosttools")
        casd = self.start_casd(SCRATCH / "casd", f"--buildbox-run={runner}", "--jobs=2")
        run("go", "build", "-o", SCRATCH / "relay", "./e2e/relay", cwd=REPO)
        address = self.start(SCRATCH / "relay", casd, stdout=subprocess.PIPE).stdout.readline().strip()
        self.assert_runs_remotely_and_then_comes_from_the_cache(
            address,
            ["test", "//app:all"],
            ["build", "//app:native", "--platforms=@jac//platforms:linux_arm64"],
        )


class BuildGridTest(RemoteTest):
    def start_database(self):
        """Return the connection string of a PostgreSQL that listens only on a socket in a private folder."""
        folder = Path(self.enterContext(tempfile.TemporaryDirectory(prefix="rules_jac-postgres-")))
        # PostgreSQL refuses to run as root.
        options = {"cwd": folder, "user": 65534 if os.geteuid() == 0 else None}
        os.chown(folder, options["user"] or -1, -1)
        initdb = [tool("POSTGRES", "initdb"), "--username=grid", "--auth=trust", "--locale=C", "-EUTF8"]
        subprocess.run([*initdb, "--no-sync", "data"], check=True, stdout=subprocess.DEVNULL, **options)
        settings = ["--listen_addresses=", f"--unix_socket_directories={folder}", "--log_min_messages=panic"]
        server = self.start(tool("POSTGRES", "postgres"), "-D", "data", "-F", *settings, **options)
        database = f"postgresql://grid@/postgres?host={folder}"
        is_ready = [tool("POSTGRES", "pg_isready"), "--quiet", "--dbname", database]
        self.wait_until(lambda: subprocess.run(is_ready).returncode == 0, server)
        return database

    def start_grid(self, database):
        with socket.create_server(("127.0.0.1", 0)) as free:
            host, port = free.getsockname()
        address, config = f"{host}:{port}", SCRATCH / "buildgrid.yml"
        template = (REPO / "e2e/buildgrid.yml").read_text()
        config.write_text(template.format(address=address, database=database, storage=SCRATCH / "grid"))
        run(tool("BUILDGRID", "bgd"), "migrate", "apply", database)
        grid = self.start(tool("BUILDGRID", "bgd"), "server", "start", config, cwd=SCRATCH)
        self.wait_until(lambda: accepts_connections((host, port)), grid)
        return address

    def start_worker(self, name, grid):
        """Start a worker that gets every input from the grid, through a cache and a work folder of its own."""
        folder = SCRATCH / name
        casd = self.start_casd(folder, f"--cas-remote=http://{grid}")
        self.start(
            tool("BUILDBOX", "buildbox-worker"),
            f"--bots-remote=http://{grid}",
            f"--cas-remote=unix:{casd}",
            f"--buildbox-run={tool('BUILDBOX', 'buildbox-run-hosttools')}",
            "--log-level=error",
            name,
            cwd=folder,
            env=os.environ | {"TMPDIR": str(folder)},
        )

    def test_every_action_runs_on_two_workers_that_share_no_folder(self):
        database = self.start_database()
        grid = self.start_grid(database)
        for name in ["left", "right"]:
            self.start_worker(name, grid)
        test = ["test", "//app:all", "--jobs=4", "--remote_max_connections=1", "--remote_timeout=600"]
        self.assert_runs_remotely_and_then_comes_from_the_cache(grid, test)
        query = "select distinct worker_name from jobs where worker_completed_timestamp is not null"
        workers = run(tool("POSTGRES", "psql"), "--no-psqlrc", "-At", "--command", query, database)
        self.assertCountEqual(workers.split(), ["left", "right"])
