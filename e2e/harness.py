"""Copies of e2e/workspace, outside the checkout, and running Bazel in them."""

import atexit
import functools
import json
import os
import re
import shutil
import subprocess
import tempfile
import textwrap
import unittest
from dataclasses import dataclass
from pathlib import Path

REPO = Path(__file__).resolve().parent.parent
SCRATCH = Path(tempfile.mkdtemp(prefix="rules_jac-e2e-")).resolve()
atexit.register(shutil.rmtree, SCRATCH, ignore_errors=True)

# USE_BAZEL_VERSION picks bazelw's version. E2E_BAZEL names another program to run in its place.
BAZEL = os.environ.get("E2E_BAZEL", REPO / "bazelw")

# The optimising JIT costs these servers more than it saves them.
SHORT_LIVED_JVM = "--host_jvm_args=-XX:TieredStopAtLevel=1"

# Every kind of action that building e2e/workspace takes.
ACTIONS = {
    "Jac" + name
    for name in "Bindings Bundle Cc Codegen Interface Javascript Libc Link Llvm Python Sysroot Unpack Validate".split()
}


def run(*command: str | Path, status: int = 0, cwd: Path = SCRATCH, env: dict[str, str] | None = None) -> str:
    """Run a program, insist on its exit status, and return all that it printed."""
    done = subprocess.run(
        command,
        cwd=cwd,
        env=os.environ | (env or {}),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    if done.returncode != status:
        raise AssertionError(f"{' '.join(map(str, command))} exited {done.returncode}:\n{done.stdout}")
    return done.stdout


def write(root: Path, files: dict[str, str]) -> None:
    """Write files from indented text that starts on a new line, or from one line."""
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(textwrap.dedent(text).strip("\n") + "\n")


@dataclass(frozen=True)
class Spawn:
    """A command that a build ran or took from a cache, from the execution log."""

    mnemonic: str
    label: str
    runner: str
    cached: bool
    env: dict[str, str]
    outputs: dict[str, str]  # path to digest


class Workspace:
    """A copy of e2e/workspace with a Bazel server and an output base of its own."""

    def __init__(self, name: str, override: str, env: dict[str, str] | None = None) -> None:
        self.root = SCRATCH / name / "workspace"
        self.env = env
        self._startup = [f"--output_base={SCRATCH / name / 'output'}", "--nohome_rc", SHORT_LIVED_JVM]
        shutil.copytree(REPO / "e2e/workspace", self.root, ignore=shutil.ignore_patterns("bazel-*"))
        module = self.root / "MODULE.bazel"
        module.write_text(re.sub(r"local_path_override\([^)]*\)", override, module.read_text()))
        with (self.root / ".bazelrc").open("a") as rc:
            rc.write(f"common --noshow_progress\nbuild --disk_cache={os.environ.get('DISK_CACHE', '')}\n")
        atexit.register(self.close)

    def close(self) -> None:
        """Stop the server and remove its files."""
        atexit.unregister(self.close)
        self.bazel("clean", "--expunge")

    def bazel(self, *args: str, status: int = 0) -> str:
        """Run Bazel here."""
        return run(BAZEL, *self._startup, *args, status=status, cwd=self.root, env=self.env)

    def spawns(self, *args: str) -> list[Spawn]:
        """Run Bazel and return the Jac actions and the tests in its execution log."""
        log = self.root.parent / "log.json"
        self.bazel(*args, f"--execution_log_json_file={log}")
        records = json.loads("[" + log.read_text().replace("\n}{", "\n},{") + "]")
        return [
            Spawn(
                mnemonic=record["mnemonic"],
                label=record["targetLabel"],
                runner=record["runner"],
                cached=record.get("cacheHit", False),
                env={variable["name"]: variable["value"] for variable in record["environmentVariables"]},
                outputs={
                    file["path"]: file["digest"]["hash"]
                    for file in record["actualOutputs"]
                    if "digest" in file
                },
            )
            for record in records
            if record["mnemonic"].startswith(("Jac", "TestRunner"))
        ]


@functools.cache
def release_archive() -> Path:
    """Build a release archive for this host. Its empty jacc for macOS serves analysis only."""
    run("go", "build", "-trimpath", "-buildvcs=false", "-o", f"{SCRATCH}/", "./compiler/cmd/...", cwd=REPO)
    host = {"x86_64": "linux_x86_64", "aarch64": "linux_arm64"}[os.uname().machine]
    (SCRATCH / "macos").mkdir()
    (SCRATCH / "macos/jacc").touch()
    programs = [f"{host}={SCRATCH / 'jacc'}", f"macos_arm64={SCRATCH / 'macos/jacc'}"]
    return Path(run(REPO / "tools/release", SCRATCH, *programs).split()[-1])


def release_override() -> str:
    """Return the lines that install the release archive."""
    archive = release_archive()
    prefix = archive.name.removesuffix(".tar.gz")
    return f'archive_override(module_name = "rules_jac", urls = ["{archive.as_uri()}"], strip_prefix = "{prefix}")'


@functools.cache
def shared_workspace() -> Workspace:
    """Return the workspace that most tests share, each in packages of its own."""
    return Workspace("shared", release_override())


_RULES = {
    "jac_": "@jac//rules:defs.bzl",
    "py_": "@rules_python//python:defs.bzl",
    "cc_": "@rules_cc//cc:defs.bzl",
}


class BazelTest(unittest.TestCase):
    """A test in the shared workspace."""

    def setUp(self) -> None:
        self.workspace = shared_workspace()
        self.bazel = self.workspace.bazel
        self.bin = self.workspace.root / "bazel-bin"

    def package(self, name: str, build: str, files: dict[str, str]) -> None:
        """Write a public package, loading the rules that its BUILD file calls."""
        rules = sorted(set(re.findall(r"^\s*((jac_|py_|cc_)\w+)\(", build, re.MULTILINE)))
        lines = [f'load("{_RULES[family]}", "{rule}")' for rule, family in rules]
        lines += ['package(default_visibility = ["//visibility:public"])', textwrap.dedent(build)]
        write(self.workspace.root / name, {"BUILD.bazel": "\n".join(lines), **files})

    def output(self, label: str, *flags: str) -> str:
        """Build a program and return what it prints when started from another folder."""
        self.bazel("build", label, *flags)
        return run(self.bin / label.removeprefix("//").replace(":", "/"))
