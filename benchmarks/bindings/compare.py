"""compare.py JACC times all six bindings of a library of 500 functions beside `jacc check` of the same file."""

import sys
import tempfile
from pathlib import Path

from timing import median, time_command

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
        pairs = [[time_command(command, Path(folder)) for command in (check, generate)] for _ in range(RUNS)]
    checking, generating = (1000 * median(times).wall for times in zip(*pairs, strict=True))
    print(
        f"check {checking:.0f} ms, six bindings {generating:.0f} ms: {generating / checking:.2f} times as long"
    )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(str(Path(sys.argv[1]).resolve()))
