"""Times jacc beside the reference's parser on every .jac file of a tree.

jacc is timed as a whole process, the reference without its start-up. The CPU ratio is the one
to trust on a busy machine.
"""

import argparse
import importlib
import sys
from pathlib import Path

from timing import Timing, median, time_call, time_command


def time_jacc(jacc: str, tree: Path, runs: int) -> Timing:
    # A tree may hold files with syntax errors.
    return median(time_command([jacc, "check", "--syntax-only", tree], statuses=(0, 1)) for _ in range(runs))


def time_reference(files: list[Path]) -> Timing:
    try:
        parse = importlib.import_module("jaclang.jac0core.parser.parser").parse
    except ImportError:
        sys.exit("run this with a Python that has jaclang 0.16.7")

    def parse_all() -> None:
        for file in files:
            parse(file.read_text(encoding="utf-8"), str(file))

    return time_call(parse_all)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("jacc", help="the jacc binary")
    parser.add_argument("tree", type=Path, help="a folder of Jac sources")
    parser.add_argument("--runs", type=int, default=9, help="how many runs of jacc give its median")
    args = parser.parse_args()

    files = sorted(path for path in args.tree.rglob("*.jac") if path.is_file())
    lines = sum(file.read_bytes().count(b"\n") for file in files)
    if not lines:
        parser.error(f"{args.tree} holds no Jac source")
    reference, ours = time_reference(files), time_jacc(args.jacc, args.tree, args.runs)

    print(f"{len(files):,} files, {lines:,} lines")
    for name, timing in ("reference", reference), ("jacc", ours):
        print(
            f"{name:<10}{timing.wall:8.2f} s wall{timing.cpu:8.2f} s CPU{lines / timing.wall:12,.0f} lines/s"
        )
    print(f"{'ratio':<10}{reference.wall / ours.wall:8.0f} x wall{reference.cpu / ours.cpu:8.0f} x CPU")


if __name__ == "__main__":
    main()
