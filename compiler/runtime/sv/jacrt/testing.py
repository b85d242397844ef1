"""Runs the `test` blocks of modules: `python -m jacrt.testing MODULE...`.

It follows Bazel's test protocol: TESTBRIDGE_TEST_ONLY selects tests, TEST_TOTAL_SHARDS and
TEST_SHARD_INDEX split them, and XML_OUTPUT_FILE receives a JUnit report.
"""

import importlib
import os
import re
import reprlib
import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Literal
from xml.etree import ElementTree

from jacrt import coverage, tracebacks
from jacrt.session import Session

Body = Callable[[], object]
Outcome = Literal["passed", "failure", "error", "skipped"]

_LABELS = {"passed": "PASS", "failure": "FAIL", "error": "ERROR", "skipped": "SKIP"}
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class _Test:
    module: str
    name: str
    body: Body


@dataclass
class _Result:
    test: _Test
    outcome: Outcome
    seconds: float
    message: str = ""
    trace: str = ""


_declared: list[_Test] = []


def test(name: str, module: str) -> Callable[[Body], None]:
    """Declare a test of a module."""
    return lambda body: _declared.append(_Test(module, name, body))


def compared(left: object, operator: str, right: object) -> str:
    """Describe a comparison that a test asserted in vain."""
    short = reprlib.Repr()
    short.maxstring = short.maxother = 400
    short.maxlist = short.maxtuple = short.maxdict = short.maxset = 40
    return f"expected {short.repr(left)} {operator} {short.repr(right)}"


def main(modules: list[str]) -> int:
    """Run the modules' tests and return the exit status."""
    if status_file := os.environ.get("TEST_SHARD_STATUS_FILE"):
        Path(status_file).touch()
    loads = [_attempt(_Test(name, "(import)", _loader(name))) for name in modules]
    results = [_show(load) for load in loads if load.outcome != "passed"]
    patterns = os.environ.get("TESTBRIDGE_TEST_ONLY", "")
    # Tests that `parametrize` declares in a dependency are not these modules' own.
    selected = [each for each in _declared if each.module in modules and _is_selected(each, patterns)]
    shards = int(os.environ.get("TEST_TOTAL_SHARDS", "1"))
    for each in selected[int(os.environ.get("TEST_SHARD_INDEX", "0")) :: shards]:
        with Session():
            results.append(_show(_attempt(each)))
    if report_file := os.environ.get("XML_OUTPUT_FILE"):
        _write_junit(results, report_file)
    if not selected and not results:
        print(f"no test matches {patterns!r}" if patterns else "no tests found", file=sys.stderr)
        return 1
    counts = Counter(result.outcome for result in results)
    failed = counts["failure"] + counts["error"]
    skipped = f", {counts['skipped']} skipped" if counts["skipped"] else ""
    print(f"{counts['passed']} passed, {failed} failed{skipped}")
    return 1 if failed else 0


def _loader(name: str) -> Body:
    def load() -> None:
        module = importlib.import_module(name)
        tests = Path(getattr(module.__loader__, "path", name + ".py")).with_suffix(".test.py")
        if tests.exists():
            exec(compile(tests.read_bytes(), tests, "exec"), vars(module))

    return load


def _is_selected(each: _Test, patterns: str) -> bool:
    full_name = f"{each.module}.{each.name}"
    return not patterns or any(
        pattern in each.name
        or pattern == full_name
        or fnmatchcase(each.name, pattern)
        or fnmatchcase(full_name, pattern)
        for pattern in [patterns, *patterns.split(",")]
        if pattern
    )


def _attempt(each: _Test) -> _Result:
    start = time.perf_counter()
    try:
        each.body()
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a test that exits must not end the run as a success
        seconds = time.perf_counter() - start
        if type(error).__name__ == "SkipTest":
            return _Result(each, "skipped", seconds, str(error))
        outcome: Outcome = "failure" if isinstance(error, AssertionError) else "error"
        trace = tracebacks.render(error)
        return _Result(each, outcome, seconds, trace.rstrip().rpartition("\n")[2], trace)
    return _Result(each, "passed", time.perf_counter() - start)


def _show(result: _Result) -> _Result:
    text = f"{_LABELS[result.outcome]} {result.test.module}: {result.test.name}\n{result.trace}"
    print(text.encode(errors="backslashreplace").decode(), end="", flush=True)
    return result


def _write_junit(results: list[_Result], path: str) -> None:
    suites = ElementTree.Element("testsuites")
    for module in dict.fromkeys(result.test.module for result in results):
        own = [result for result in results if result.test.module == module]
        counts = Counter(result.outcome for result in own)
        suite = ElementTree.SubElement(
            suites,
            "testsuite",
            name=module,
            tests=str(len(own)),
            failures=str(counts["failure"]),
            errors=str(counts["error"]),
            skipped=str(counts["skipped"]),
            time=f"{sum(result.seconds for result in own):.3f}",
        )
        for result in own:
            name, seconds = _xml_text(result.test.name), f"{result.seconds:.3f}"
            case = ElementTree.SubElement(suite, "testcase", name=name, classname=module, time=seconds)
            if result.outcome != "passed":
                detail = ElementTree.SubElement(case, result.outcome, message=_xml_text(result.message))
                detail.text = _xml_text(result.trace)
    ElementTree.ElementTree(suites).write(path, encoding="utf-8", xml_declaration=True)


def _xml_text(text: str) -> str:
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


if __name__ == "__main__":
    # Tests declare themselves in jacrt.testing, of which __main__ is a second copy.
    with coverage.collected():
        sys.exit(importlib.import_module("jacrt.testing").main(sys.argv[1:]))
