"""Times all six bindings of a library of 500 functions beside `jacc check` of the same file.

Usage: compare.py JACC
"""

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

FUNCTIONS = 500
RUNS = 15
TYPES = [
    "int",
    "float",
    "str",
    "bytes",
    "bool",
    "list[int]",
    "list[str]",
    "dict[str, float]",
    "int | None",
    "Point",
]


def library() -> str:
    """Return a module whose functions mix every common type."""
    lines = ["obj:pub Point { has x: float, y: float; }"]
    for n in range(FUNCTIONS):
        first, second = TYPES[n % len(TYPES)], TYPES[n // len(TYPES) % len(TYPES)]
        lines.append(
            f'"""Function {n}."""\ndef:pub step_{n}(a: {first}, b: {second}) -> {first} {{ return a; }}'
        )
    return "\n".join(lines) + "\n"


def milliseconds(command: list[str], folder: str) -> float:
    """Return how long a whole process takes."""
    start = time.perf_counter()
    subprocess.run(command, cwd=folder, check=True)
    return 1000 * (time.perf_counter() - start)


def main(jacc: str) -> None:
    check = [jacc, "check", "wide.na.jac"]
    generate = [
        jacc,
        "bindings",
        "--no-library",
        "--lang",
        "c,cpp,python,go,node,wasm",
        "-o",
        "out",
        "wide.na.jac",
    ]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "wide.na.jac").write_text(library())
        pairs = [(milliseconds(check, folder), milliseconds(generate, folder)) for _ in range(RUNS)]
    checking, generating = (statistics.median(times) for times in zip(*pairs, strict=True))
    print(
        f"check {checking:.0f} ms, six bindings {generating:.0f} ms: {generating / checking:.2f} times as long"
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(str(Path(sys.argv[1]).resolve()))
