"""Counts the Jac lines that tests run, and writes them as LCOV for `bazel coverage`."""

import linecache
import os
import re
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

Tracer = Callable[[FrameType, str, Any], Any]

_OUTPUT_FOLDER = re.compile(r"^bazel-out/[^/]+/bin/")


class _Counter:
    """Hits by source and line. Compiled modules already label their code with Jac's files and lines."""

    def __init__(self, sources: dict[str, str]) -> None:
        self.hits: dict[str, dict[int, int]] = {}
        self._sources = sources
        self._tracers: dict[str, Tracer | None] = {}

    def on_call(self, frame: FrameType, _event: str, _arg: object) -> Tracer | None:
        code = frame.f_code
        if code.co_name == "<module>":
            self._declare(code)
        return self._tracers.get(code.co_filename)

    def _declare(self, code: CodeType) -> None:
        """Record the lines that could run, so that those that never do count as missed."""
        if source := self._sources.get(os.path.normpath(code.co_filename)):
            hits = self.hits.setdefault(source, {})
            for _, _, line in code.co_lines():
                # What the compiler adds to a module stands on its first line, whatever that holds.
                if line and linecache.getline(code.co_filename, line).lstrip()[:1] not in ("", "#"):
                    hits.setdefault(line, 0)
            self._tracers[code.co_filename] = _line_tracer(hits)
        for child in code.co_consts:
            if isinstance(child, CodeType):
                self._declare(child)


def _line_tracer(hits: dict[int, int]) -> Tracer:
    def on_event(frame: FrameType, event: str, _arg: object) -> Tracer:
        if event == "line" and frame.f_lineno in hits:
            hits[frame.f_lineno] += 1
        return on_event

    return on_event


def _in_runfiles(source: str) -> str:
    """Return where a test sees a file that Bazel names by its path in the execution root."""
    path = _OUTPUT_FOLDER.sub("", source)
    if path.startswith("external/"):
        path = path.removeprefix("external/")
    else:
        path = os.path.join(os.environ["TEST_WORKSPACE"], path)
    return os.path.normpath(os.path.join(os.environ["RUNFILES_DIR"], path))


def _lcov(hits: dict[str, dict[int, int]]) -> Iterator[str]:
    for source, lines in sorted(hits.items()):
        yield f"SF:{source}\n"
        yield from (f"DA:{line},{count}\n" for line, count in sorted(lines.items()))
        yield f"LH:{sum(count > 0 for count in lines.values())}\nLF:{len(lines)}\nend_of_record\n"


@contextmanager
def collected() -> Iterator[None]:
    """Measure the block if Bazel asks for coverage."""
    folder, manifest = os.environ.get("COVERAGE_DIR"), os.environ.get("COVERAGE_MANIFEST")
    if not folder or not manifest:
        yield
        return
    sources = [line for line in Path(manifest).read_text("utf-8").splitlines() if line.endswith(".jac")]
    counter = _Counter({_in_runfiles(source): source for source in sources})
    threading.settrace(counter.on_call)
    sys.settrace(counter.on_call)
    try:
        yield
    finally:
        sys.settrace(None)
        Path(folder, "jac.dat").write_text("".join(_lcov(counter.hits)), "utf-8")
