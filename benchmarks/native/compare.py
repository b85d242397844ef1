"""Prints the CPU time and peak memory of each NAME.jac here as ratios to NAME.c under gcc -O2.

With --reference and --program, it times native builds of that program beside jaclang's instead.
It needs gcc and GNU time.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import Command, time_command

HERE = Path(__file__).resolve().parent


def peak_kilobytes(program: Path, want: str) -> int:
    """Checks the output too. A child of this process would start with its peak, hence GNU time."""
    result = subprocess.run(["time", "-f", "%M", program], check=True, capture_output=True, text=True)
    if result.stdout != want:
        sys.exit(f"{program.name} printed:\n{result.stdout}")
    return int(result.stderr)


def compare_runs(jacc: Path, sources: list[Path], runs: int, scratch: Path) -> None:
    print(f"{'':14}{'seconds':>8}{'time':>8}{'MB':>8}{'memory':>8}")
    ratios = []
    for source in sources:
        ours, theirs = scratch / source.stem, scratch / f"{source.stem}_c"
        subprocess.run([jacc, "build", "--emit", "exe", "-O2", "-o", ours, source], check=True)
        subprocess.run(["gcc", "-O2", source.with_suffix(".c"), "-o", theirs, "-lm"], check=True)
        want = source.with_suffix(".out").read_text()
        peak, c_peak = peak_kilobytes(ours, want), peak_kilobytes(theirs, want)
        times = [(time_command([ours]).cpu, time_command([theirs]).cpu) for _ in range(runs)]
        ratios.append(statistics.median(jac / c for jac, c in times))
        seconds = statistics.median(jac for jac, _ in times)
        print(f"{source.stem:14}{seconds:8.2f}{ratios[-1]:7.2f}x{peak / 1024:8.1f}{peak / c_peak:7.2f}x")
    print(f"{'geometric mean':22}{statistics.geometric_mean(ratios):7.2f}x")


def compare_builds(jacc: Path, reference: Path, program: Path, runs: int, scratch: Path) -> None:
    def build(command: Command) -> float:
        # A fresh copy each time, as the reference leaves caches beside the sources.
        copy = Path(tempfile.mkdtemp(dir=scratch)) / "sources"
        shutil.copytree(program.parent, copy)
        return time_command([*command, program.name, "-o", "program"], copy).cpu

    theirs = statistics.median(build([reference, "nacompile"]) for _ in range(runs))
    print(f"reference: {theirs:.2f} s of CPU")
    for level in ("-O0", "-O2"):
        ours = statistics.median(build([jacc, "build", "--emit", "exe", level]) for _ in range(runs))
        print(f"jacc {level}: {ours:.2f} s of CPU, {theirs / ours:.1f} times as fast")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jacc", type=Path)
    parser.add_argument("names", nargs="*")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--reference", type=Path, help="the jac command of jaclang 0.16.7")
    parser.add_argument("--program", type=Path, help="what to build beside the reference")
    args = parser.parse_args()
    if bool(args.reference) != bool(args.program):
        parser.error("--reference and --program go together")
    jacc = args.jacc.resolve()
    with tempfile.TemporaryDirectory() as scratch:
        if args.reference:
            compare_builds(jacc, args.reference.absolute(), args.program.resolve(), args.runs, Path(scratch))
        else:
            sources = [HERE / f"{name}.jac" for name in args.names] or sorted(HERE.glob("*.jac"))
            compare_runs(jacc, sources, args.runs, Path(scratch))


if __name__ == "__main__":
    main()
