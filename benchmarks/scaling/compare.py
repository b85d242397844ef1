"""Compares the CPU time and peak memory of jacc on a program and on one ten times as long.

    python benchmarks/scaling/compare.py path/to/jacc

Each program is written as many small functions and as one long one. It is checked, and compiled to
Python, JavaScript and LLVM IR; LLVM's own time is not measured. The exit status is 1 if ten times
the lines cost more than twenty times as much.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

GROWTH = 10
TOLERANCE = 2  # for the collector's pacing and the processor's caches

# In these ten lines, # is the number of a repetition and @ the one before.
STEP = """\
    items# = [total@, #];
    total# = total@ % 1000;
    for item in items# {
        if item % 2 == 0 and item > n {
            total# += item;
        }
    }
    try { total# += items#[n]; } except IndexError { total# -= 1; }
    label# = f"step {total#}" + name;
    if len(label#) == n { return total#; }
"""
HEADING = "def step#(n: int, name: str, total@: int) -> int {\n"
FUNCTION = HEADING + STEP + "    return step@(n, name, total#);\n}\n"

COMMANDS = {
    "check": ["check"],
    "Python": ["build", "--emit", "py", "-o", "out"],
    "JavaScript": ["build", "--emit", "js", "-o", "out"],
    "LLVM IR": ["build", "--emit", "ll", "-o", "out"],
}


class Cost(NamedTuple):
    seconds: float
    mebibytes: float


def repeat(template: str, lines: int) -> tuple[str, int]:
    """Return about that many lines of the template, and the number of the last repetition."""
    count = lines // template.count("\n")
    return "".join(template.replace("#", str(i + 1)).replace("@", str(i)) for i in range(count)), count


def small_functions(lines: int) -> str:
    text, last = repeat(FUNCTION, lines)
    first = "def step0(n: int, name: str, total: int) -> int { return total; }\n"
    return f"{first}{text}with entry {{ print(step{last}(1, 'a', 0)); }}\n"


def one_function(lines: int) -> str:
    text, last = repeat(STEP, lines)
    function = f"def steps(n: int, name: str, total0: int) -> int {{\n{text}    return total{last};\n}}\n"
    return function + "with entry { print(steps(1, 'a', 0)); }\n"


def measure(command: list[str], source: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "program.jac").write_text(source)
        process = subprocess.Popen([*command, "program.jac"], cwd=folder)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"{' '.join(command)} exited with {process.returncode}")
    per_mebibyte = 1 << 20 if sys.platform == "darwin" else 1 << 10
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / per_mebibyte)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("jacc", type=Path, help="the jacc binary")
    parser.add_argument("--lines", type=int, default=10_000, help="the length of the shorter program")
    args = parser.parse_args()

    sizes = args.lines, args.lines * GROWTH
    print(f"{'':28}" + "".join(f"{size:>14,} lines" for size in sizes) + f"{'time':>8}{'memory':>8}")
    worst = 0.0
    for shape, write in {"small functions": small_functions, "one function": one_function}.items():
        for name, words in COMMANDS.items():
            command = [str(args.jacc.resolve()), *words]
            short = min(measure(command, write(sizes[0])) for _ in range(3))
            long = measure(command, write(sizes[1]))
            ratios = long.seconds / short.seconds, long.mebibytes / short.mebibytes
            worst = max(worst, *ratios)
            costs = "".join(f"{cost.seconds:9.2f} s{cost.mebibytes:5.0f} MiB" for cost in (short, long))
            print(f"{shape:<17}{name:<11}{costs}{ratios[0]:7.1f}x{ratios[1]:7.1f}x", flush=True)
    if worst > GROWTH * TOLERANCE:
        sys.exit(f"not linear: {GROWTH} times the lines cost {worst:.0f} times as much")


if __name__ == "__main__":
    main()
