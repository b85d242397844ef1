"""Measures what each example mod adds to compiling a module of about 500 lines to Python.

    python3 benchmarks/mods/compare.py path/to/jacc

The CPU time is the figure to trust on a busy machine.
"""

import argparse
import resource
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples" / "mods"

# Each mod, the capabilities that it needs beyond diagnostics, and the code that it works on.
MODS = {
    "derive_json": (
        ["emit_syntax"],
        "@mod.json\nobj Item# { has name: str, price: float, tags: list[str]; }\n",
    ),
    "walker_docs": ([], '"""Walks."""\nwalker:pub Walk# {}\n'),
    "count_calls": (
        ["emit_syntax", "rewrite_syntax"],
        "@mod.counted\ndef step#(n: int) -> int { return n + 1; }\n",
    ),
}
FILLER = "def plain#(xs: list[int]) -> int {\n    total = 0;\n    for x in xs { total += x; }\n    return total;\n}\n"


def repeated(template: str, times: int) -> str:
    return "".join(template.replace("#", str(i)) for i in range(times))


def cpu_seconds() -> float:
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return children.ru_utime + children.ru_stime


def milliseconds(command: list[str | Path], runs: int) -> tuple[float, float]:
    """The median wall and CPU time of a command."""
    walls, cpus = [], []
    for _ in range(runs):
        wall, cpu = time.perf_counter(), cpu_seconds()
        subprocess.run(command, check=True)
        walls.append(time.perf_counter() - wall)
        cpus.append(cpu_seconds() - cpu)
    return 1000 * statistics.median(walls), 1000 * statistics.median(cpus)


def compare(jacc: str, name: str, folder: Path, runs: int) -> None:
    capabilities, template = MODS[name]
    mod, marked, plain = folder / name, folder / "marked.jac", folder / "plain.jac"
    granted = [f"--capability={capability}" for capability in ["diagnostics", *capabilities]]
    subprocess.run([jacc, "build", "--emit=mod", *granted, "-o", mod, EXAMPLES / f"{name}.jac"], check=True)
    text = repeated(FILLER, 96) + repeated(template, 10)
    marked.write_text(text)
    plain.write_text("".join(line for line in text.splitlines(True) if not line.startswith("@mod.")))
    build: list[str | Path] = [jacc, "build", "--emit=py", "-o", folder / "out.py"]
    wall, cpu = milliseconds([*build, plain], runs)
    mod_wall, mod_cpu = milliseconds([*build, "--mod", mod, marked], runs)
    print(f"{name:12} {wall:6.1f} ms without; adds {mod_wall - wall:5.1f} ms, {mod_cpu - cpu:5.1f} ms of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jacc")
    parser.add_argument("--runs", type=int, default=21)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        for name in MODS:
            compare(args.jacc, name, Path(folder), args.runs)


if __name__ == "__main__":
    main()
