"""Times the server codespace beside the reference, and exits 1 if a figure misses its goal.

Every figure is CPU time, which a busy machine disturbs least.
"""

import argparse
import importlib
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import time_command

HERE = Path(__file__).resolve().parent
SAMPLES = HERE.parents[1] / "tests/conformance/testdata/contract"
COPIES = 20

# The environment that holds the reference starts more slowly than a bare Python, which would flatter us.
PYTHON = os.path.realpath(sys.executable)


def output(*command: str | Path, folder: Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def compile_speedup(jacc: Path, folder: Path) -> float:
    """jacc is timed as a whole process that writes its files, the reference without its start-up."""
    sources = []
    for copy in range(COPIES):
        for sample in sorted(SAMPLES.glob("*.jac")):
            sources.append(Path(shutil.copy(sample, folder / f"{sample.stem}_{copy}.jac")))
    (folder / "main.jac").write_text("".join(f"import {source.stem};\n" for source in sources))
    lines = sum(source.read_text().count("\n") for source in sources)

    program = importlib.import_module("jaclang.jac0core.program").JacProgram
    program().compile(str(shutil.copy(HERE / "walk.jac", folder)))  # loads its passes
    # The two take turns, so that a machine's slow spells weigh on both alike.
    runs, theirs = [], 0.0
    for turn in range(COPIES):
        runs.append(time_command([jacc, "build", "--emit", "py", "-o", f"out{turn}", "main.jac"], folder).cpu)
        start = time.process_time()
        for source in sources[turn::COPIES]:
            if not program().compile(str(source)).gen.py:
                sys.exit(f"the reference did not compile {source.name}")
        theirs += time.process_time() - start
    ours = statistics.mean(runs)
    print(f"compile {lines:,} lines: {lines / ours:,.0f} a second; the reference {lines / theirs:,.0f}")
    return theirs / ours


def start_up_ratio(jacc: Path, folder: Path) -> float:
    """-B keeps Python from caching bytecode, which it cannot do among Bazel's runfiles either."""
    output(jacc, "build", "--emit", "py", "-o", "hello", HERE / "hello.jac", folder=folder)
    commands = [("-c", "pass"), ("hello/hello.py",)]
    runs = [[time_command([PYTHON, "-B", *command], folder).cpu for command in commands] for _ in range(100)]
    bare, hello = map(statistics.median, zip(*runs, strict=True))
    print(f"start hello: {hello * 1000:.1f} ms; python -c pass {bare * 1000:.1f} ms")
    return float(hello / bare)


def walk_ratios(jacc: Path, folder: Path) -> tuple[float, float]:
    shutil.copy(HERE / "walk.jac", folder)
    output(jacc, "build", "--emit", "py", "-o", "walk", "walk.jac", folder=folder)

    def mean_seconds(nodes: int, runs: int) -> float:
        return statistics.mean(
            float(output(PYTHON, "walk/walk.py", str(nodes), folder=folder)) for _ in range(runs)
        )

    # Both sizes run for about as long, so that a machine's slow spells weigh on both alike.
    runs = [(mean_seconds(100_000, 10), mean_seconds(1_000_000, 1)) for _ in range(3)]
    small, large = map(statistics.median, zip(*runs, strict=True))
    theirs = float(output(sys.executable, "-m", "jaclang", "run", "walk.jac", "100000", folder=folder))
    print(
        f"build and walk 100,000 nodes: {small:.2f} s; the reference {theirs:.2f} s; 1,000,000 nodes: {large:.2f} s"
    )
    return theirs / small, large / small


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("jacc", type=lambda text: Path(text).resolve())
    jacc = parser.parse_args().jacc
    with tempfile.TemporaryDirectory() as scratch:
        compiling = compile_speedup(jacc, Path(scratch))
        starting = start_up_ratio(jacc, Path(scratch))
        walking, growth = walk_ratios(jacc, Path(scratch))
    goals = [
        (f"compiles {compiling:.0f}x as fast as the reference (at least 100x)", compiling >= 100),
        (f"starts in {starting:.2f}x the time of a bare Python (at most 1.5x)", starting <= 1.5),
        (f"walks {walking:.1f}x as fast as the reference (at least 5x)", walking >= 5),
        (f"ten times the nodes take {growth:.1f}x the time (at most 12x)", growth <= 12),
    ]
    for text, met in goals:
        print("ok  " if met else "MISS", text)
    return 0 if all(met for _, met in goals) else 1


if __name__ == "__main__":
    sys.exit(main())
