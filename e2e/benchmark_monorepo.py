"""Times Bazel on generated monorepos: python3 e2e/benchmark_monorepo.py [--reference JAC] [SIZE...]

Each has libraries of all three codespaces, ten layers deep, and a program on top of each codespace.
The peer is the reference compiler, called once a library on a sample of the same sources.
"""

import argparse
import os
import random
import re
import statistics
import time
from collections.abc import Callable
from pathlib import Path

from harness import Workspace, release_override, run, write

LAYERS = 10
FUNCTIONS = 10
ROUNDS = 7
RULES = {
    "sv": ("jac_sv_library", "jac_sv_binary", "jac2py"),
    "cl": ("jac_cl_library", "jac_cl_bundle", "jac2js"),
    "na": ("jac_native_library", "jac_native_binary", "nacompile"),
}
FUNCTION = """
def:pub {name}_{index}(n: int) -> int {{
    total: int = {callee}(n);
    for i in range(n) {{
        if i % {index} == 0 {{
            total += len(str(i));
        }}
    }}
    return total % 1009;
}}
"""


def target(root: Path, space: str, rule: str, name: str, deps: list[str], body: str) -> None:
    """Write a package of one module that imports the last function of each dependency."""
    imports = "".join(f"import from mono.{dep}.lib {{ {dep}_{FUNCTIONS} }}\n" for dep in deps)
    source, labels = f"lib.{space}.jac", [f"//mono/{dep}" for dep in deps]
    attributes = (
        f'name = "{name}", srcs = ["{source}"], deps = {labels}, visibility = ["//visibility:public"]'
    )
    build = f'load("@jac//rules:defs.bzl", "{rule}")\n{rule}({attributes})'
    write(root / "mono" / name, {source: imports + body, "BUILD.bazel": build})


def generate(root: Path, size: int) -> None:
    """Write the libraries; each calls up to three of the layer below."""
    choose = random.Random(size)
    for offset, (space, (library, program, _)) in enumerate(RULES.items()):
        below: list[str] = []
        for layer in range(LAYERS):
            names = [f"{space}{layer}x{n}" for n in range(offset, size // LAYERS, len(RULES))]
            for name in names:
                deps = choose.sample(below, min(3, len(below)))
                callees = [f"{dep}_{FUNCTIONS}" for dep in deps]
                callees += ["abs"] * (FUNCTIONS - len(callees))
                body = "".join(
                    FUNCTION.format(name=name, index=i + 1, callee=c) for i, c in enumerate(callees)
                )
                target(root, space, library, name, deps, body)
            below = names
        total = " + ".join(f"{name}_{FUNCTIONS}(1)" for name in below)
        page = f"def:pub app() -> JsxElement {{ return <p>{{{total}}}</p>; }}"
        target(
            root, space, program, space, below, page if space == "cl" else f"with entry {{ print({total}); }}"
        )


def seconds(step: Callable[..., object], *args: object) -> float:
    """Time one call."""
    start = time.perf_counter()
    step(*args)
    return time.perf_counter() - start


def reference_seconds(jac: str, root: Path, size: int) -> float:
    """Estimate the reference's time for all the libraries, on every core, from one of each codespace."""
    total = 0.0
    for offset, (space, (_, _, command)) in enumerate(RULES.items()):
        source = root / f"mono/{space}0x{offset}/lib.{space}.jac"
        options = ["--shared"] if space == "na" else []
        total += seconds(lambda *args: run(*args, cwd=root), jac, command, source, *options)
    return total / len(RULES) * size / (os.cpu_count() or 1)


def measure(size: int, reference: str | None) -> dict[str, float]:
    """Build a fresh monorepo, with the toolchains already built."""
    workspace = Workspace(f"monorepo{size}", release_override())
    workspace.bazel("build", "//app:all")
    generate(workspace.root, size)
    build = ["build", "//mono/...", "--disk_cache="]
    figures = {
        "analysis s": seconds(workspace.bazel, *build, "--nobuild"),
        "cold build s": seconds(workspace.bazel, *build),
        "no-op s": statistics.median(seconds(workspace.bazel, *build) for _ in range(ROUNDS)),
    }
    edited = workspace.root / "mono/na0x2/lib.na.jac"
    text, edits = edited.read_text(), []
    for modulus in range(1010, 1010 + ROUNDS):
        edited.write_text(text.replace("1009", str(modulus)))
        edits.append(seconds(workspace.bazel, *build))
    figures["one edit s"] = statistics.median(edits)
    server = workspace.bazel("info", "server_pid").split()[-1]
    [peak] = re.findall(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{server}/status").read_text())
    figures["Bazel's peak MB"] = int(peak) / 1024
    if reference:
        figures["reference, estimated s"] = reference_seconds(reference, workspace.root, size)
    workspace.close()
    return figures


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--reference", help="the jac program of jaclang 0.16.7")
    parser.add_argument("sizes", nargs="*", type=int, default=[100, 1000], help="multiples of 10, from 30")
    arguments = parser.parse_args()
    for libraries in arguments.sizes:
        row = ", ".join(
            f"{name} {value:.2f}" for name, value in measure(libraries, arguments.reference).items()
        )
        print(f"{libraries} libraries: {row}", flush=True)
