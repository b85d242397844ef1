"""Measures what each example mod adds to compiling a module of about 500 lines to Python."""

import argparse
import subprocess
import tempfile
from pathlib import Path

from timing import median, time_command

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


def compare(jacc: str, name: str, folder: Path, runs: int) -> None:
    capabilities, template = MODS[name]
    mod, marked, plain = folder / name, folder / "marked.jac", folder / "plain.jac"
    granted = [f"--capability={capability}" for capability in ["diagnostics", *capabilities]]
    subprocess.run([jacc, "build", "--emit=mod", *granted, "-o", mod, EXAMPLES / f"{name}.jac"], check=True)
    text = repeated(FILLER, 96) + repeated(template, 10)
    marked.write_text(text)
    plain.write_text("".join(line for line in text.splitlines(True) if not line.startswith("@mod.")))
    build: list[str | Path] = [jacc, "build", "--emit=py", "-o", folder / "out.py"]
    without = median(time_command([*build, plain]) for _ in range(runs))
    with_mod = median(time_command([*build, "--mod", mod, marked]) for _ in range(runs))
    wall, cpu = (1000 * (more - less) for more, less in zip(with_mod, without, strict=True))
    print(f"{name:12} {1000 * without.wall:6.1f} ms without; adds {wall:5.1f} ms, {cpu:5.1f} ms of CPU")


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
