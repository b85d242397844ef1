"""Runs the `test` blocks of modules: `python -m jacrt.testing MODULE... [-- ARGUMENT...]`.

It follows Bazel's test protocol, as the native and the client runner do: see docs/testing.md.
"""

import importlib
import os
import re
import reprlib
import signal
import sys
from collections import Counter
from collections.abc import Callable, Coroutine, Generator
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from time import perf_counter

from jacrt import coverage, tracebacks
from jacrt.junit import Outcome, Report, Result
from jacrt.session import Session

Body = Callable[[], object]

_LABELS = {"passed": "PASS", "failure": "FAIL", "error": "ERROR", "skipped": "SKIP"}
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


@dataclass
class _Test:
    module: str
    name: str
    body: Body


_declared: list[_Test] = []
_collected_modules: set[str] = set()  # it is too late to add tests to these


def test(name: str, module: str) -> Callable[[Body], None]:
    """Declare a test of a module."""
    if module in _collected_modules:
        raise RuntimeError(f"the test {name!r} is declared inside another, so it would never run")
    return lambda body: _declared.append(_Test(module, name, body))


def compared(left: object, operator: str, right: object) -> str:
    """Describe a comparison that a test asserted in vain."""
    short = reprlib.Repr()
    short.maxstring = short.maxother = 400
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 40
    return f"expected {short.repr(left)} {operator} {short.repr(right)}"


class _Run:
    """One process's tests. It reads the environment before any code under test can change it."""

    def __init__(self) -> None:
        self._patterns = os.environ.get("TESTBRIDGE_TEST_ONLY", "")
        self._shard_count = max(int(os.environ.get("TEST_TOTAL_SHARDS") or 1), 1)
        self._shard = int(os.environ.get("TEST_SHARD_INDEX") or 0)
        self._premature_exit_file = _named_file("TEST_PREMATURE_EXIT_FILE")
        self._matched_file = _named_file("JAC_TEST_MATCHED_FILE")
        self._report = Report(_named_file("XML_OUTPUT_FILE"))
        self._stdout = sys.stdout
        if status_file := _named_file("TEST_SHARD_STATUS_FILE"):
            status_file.touch()

    def run(self, modules: list[str]) -> int:
        for name in modules:
            loading = self._attempt(_Test(name, "(import)", _loader(name)))
            if loading.outcome != "passed":
                self._record(loading)
        _collected_modules.update([*modules, "__main__"])
        # Tests that `parametrize` declares in a dependency are not these modules' own.
        selected = [each for each in _declared if each.module in modules and _matches(each, self._patterns)]
        for each in _shard_of(selected, self._shard, self._shard_count):
            with Session():
                self._record(self._attempt(each))
        status = self._summarize(matched=bool(selected or self._report.results))
        self._report.finish()
        if self._premature_exit_file:
            self._premature_exit_file.unlink(missing_ok=True)
        return status

    def _attempt(self, each: _Test) -> Result:
        self._report.begin(each.module, each.name)
        if self._premature_exit_file:
            self._premature_exit_file.write_text(f"{each.module}: {each.name}", "utf-8", "backslashreplace")
        return _result_of(each)

    def _record(self, result: Result) -> None:
        self._report.add(result)
        self._say(f"{_LABELS[result.outcome]} {result.module}: {result.name}\n{result.trace}")

    def _say(self, text: str) -> None:
        encoding = self._stdout.encoding
        self._stdout.write(text.encode(encoding, "backslashreplace").decode(encoding))
        self._stdout.flush()

    def _summarize(self, matched: bool) -> int:
        if not matched:
            if self._matched_file:
                return 0  # another runner may have a match
            patterns = self._patterns
            print(f"no test matches {patterns!r}" if patterns else "no tests found", file=sys.stderr)
            return 1
        if self._matched_file:
            self._matched_file.touch()
        counts = Counter(result.outcome for result in self._report.results)
        failed = counts["failure"] + counts["error"]
        skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
        self._say(f"{counts['passed']} passed, {failed} failed{skipped}\n")
        return 1 if failed else 0


def main(modules: list[str]) -> int:
    """Run the modules' tests and return the exit status."""
    # A shell starts its background jobs with SIGINT ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    return _Run().run(modules)


def _named_file(variable: str) -> Path | None:
    path = os.environ.get(variable)
    return Path(path).absolute() if path else None


def _loader(name: str) -> Body:
    def load() -> None:
        module = importlib.import_module(name)
        tests = Path(getattr(module.__loader__, "path", name + ".py")).with_suffix(".test.py")
        if not tests.exists():  # the compiler writes one for every module
            raise ImportError(f"the tests of {name} cannot run: that name is taken by {module!r}")
        exec(compile(tests.read_bytes(), tests, "exec"), vars(module))

    return load


def _matches(each: _Test, patterns: str) -> bool:
    return not patterns or any(
        pattern in each.name
        or any(
            fnmatchcase(name, glob)
            for name in (each.name, f"{each.module}.{each.name}")
            for glob in (pattern, pattern.replace("[", "[[]"))  # brackets as a set, and as themselves
        )
        for pattern in [patterns, *patterns.split(",")]
        if pattern
    )


def _shard_of(tests: list[_Test], shard: int, shard_count: int) -> list[_Test]:
    """Deal the tests out by name, since each shard's process may declare them in another order.

    Tests that their names cannot tell apart go to the same shard.
    """
    keys = [_shard_key(each) for each in tests]
    own = set(sorted(set(keys))[shard::shard_count])
    return [each for each, key in zip(tests, keys, strict=True) if key in own]


def _shard_key(each: _Test) -> tuple[str, str, str]:
    """Return a test's name without what differs between processes: addresses, and the order within a set."""
    table, _, parameter = _ADDRESS.sub("", each.name).partition(" [")
    return each.module, table, "".join(sorted(parameter)) if "{" in parameter else parameter


def _result_of(each: _Test) -> Result:
    start, process = perf_counter(), os.getpid()
    try:
        returned = each.body()
        if isinstance(returned, Coroutine):
            importlib.import_module("asyncio").run(returned)
        elif isinstance(returned, Generator):
            raise TypeError("a test that yields would never run")
    except BaseException as error:  # a test that exits must not end the run as a success
        if isinstance(error, KeyboardInterrupt) or os.getpid() != process:
            raise
        seconds = perf_counter() - start
        if type(error).__name__ == "SkipTest":
            return Result(each.module, each.name, "skipped", seconds, str(error))
        outcome: Outcome = "failure" if isinstance(error, AssertionError) else "error"
        trace = tracebacks.render(error)
        return Result(each.module, each.name, outcome, seconds, trace.rstrip().rpartition("\n")[2], trace)
    if os.getpid() != process:
        os._exit(0)  # a child that the test forked must not run the other tests again
    return Result(each.module, each.name, "passed", perf_counter() - start)


if __name__ == "__main__":
    _end = [*sys.argv, "--"].index("--")
    _modules, sys.argv[1:] = sys.argv[1:_end], sys.argv[_end + 1 :]
    # Tests declare themselves in jacrt.testing, of which __main__ is a second copy.
    with coverage.collected():
        sys.exit(importlib.import_module("jacrt.testing").main(_modules))
