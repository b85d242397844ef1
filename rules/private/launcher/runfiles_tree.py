"""runfiles_tree.py MANIFEST WORKSPACE PROGRAM ARGUMENT... starts a program whose runfiles are only a manifest.

Packages, data files beside modules and shared libraries all rely on their places in a tree. So it lays
one out in a temporary folder, and then becomes the program.
"""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from collections.abc import Iterator


def read_manifest(manifest: str) -> Iterator[tuple[bytes, bytes]]:
    """Yield each path and its file, which is empty for an empty file."""
    with open(manifest, "rb") as lines:
        for line in lines:
            escaped = line.startswith(b" ")
            path, _, file = line.rstrip(b"\n")[escaped:].partition(b" ")
            if escaped:
                path = path.replace(rb"\s", b" ").replace(rb"\n", b"\n").replace(rb"\b", b"\\")
                file = file.replace(rb"\n", b"\n").replace(rb"\b", b"\\")
            if path:
                yield path, file


def lay_out(manifest: str, tree: str) -> None:
    entries = dict(read_manifest(manifest))
    entries[b"MANIFEST"] = os.fsencode(os.path.abspath(manifest))
    root = os.fsencode(tree) + b"/"

    # With every folder made first, nothing can be written through a link.
    for folder in {os.path.dirname(path) for path in entries}:
        os.makedirs(root + folder, exist_ok=True)
    for path, file in entries.items():
        if file:
            os.symlink(file, root + path)
        else:
            open(root + path, "xb").close()


def remove_at_exit(folder: str) -> None:
    """Have another process remove a folder when this one has ended, however it ends."""
    ended, running = os.pipe()
    child = os.fork()
    if child:
        os.waitpid(child, 0)
        os.close(ended)
        os.set_inheritable(running, True)
        return
    try:
        # As a grandchild in its own session it gets none of the program's signals, and no wait() sees it.
        os.setsid()
        if os.fork() == 0:
            os.dup2(ended, 0)
            os.closerange(1, max(running + 1, 256))  # whoever reads the program's output must not wait for it
            os.read(0, 1)
            shutil.rmtree(folder, ignore_errors=True)
    finally:
        os._exit(0)


def main(manifest: str, workspace: str, program: str, *arguments: str) -> None:
    folder = os.path.abspath(tempfile.mkdtemp(prefix="jac-"))
    remove_at_exit(folder)
    name = os.path.basename(program) + ".runfiles"
    tree = os.path.join(folder, name)
    lay_out(manifest, tree)

    # Runfiles libraries take the manifest's folder for the root of the tree.
    os.environ.update(RUNFILES_DIR=tree, RUNFILES_MANIFEST_FILE=os.path.join(tree, "MANIFEST"))
    if os.path.basename(os.environ.get("TEST_SRCDIR", "")) == name:
        os.environ["TEST_SRCDIR"] = tree

    # `bazel run` and `bazel test` start a program in its runfiles, where it expects its data.
    if os.getcwd().endswith((f"/{name}", f"/{name}/{workspace}")):
        os.makedirs(os.path.join(tree, workspace), exist_ok=True)
        os.chdir(os.path.join(tree, workspace))
    launcher = os.path.join(tree, program)
    os.execv(launcher, [launcher, *arguments])


if __name__ == "__main__":
    main(*sys.argv[1:])
