"""The JUnit report of a test run. It has one suite a line, so that reports can be joined as text."""

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

Outcome = Literal["passed", "failure", "error", "skipped"]

_OPENING = b'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n'
_CLOSING = b"</testsuites>\n"
_MARKUP = re.compile('[<>&"\n\r\t]')
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class Result:
    """How one test ended."""

    module: str
    name: str
    outcome: Outcome
    seconds: float = 0
    message: str = ""
    trace: str = ""


class Report:
    """A report that is well-formed at every moment, since a test can end the process in any way."""

    def __init__(self, path: Path | None) -> None:
        self.results: list[Result] = []
        self._path = path
        self._unsaved = _OPENING
        self._saved_size = 0

    def begin(self, module: str, name: str) -> None:
        """Save the results so far, and an error for this test that stands unless it ends."""
        if self._path:
            unfinished = Result(module, name, "error", message="the process ended during this test")
            with self._path.open("ab") as file:
                file.truncate(self._saved_size)
                file.write(self._unsaved + _suite([unfinished]) + _CLOSING)
        self._saved_size += len(self._unsaved)
        self._unsaved = b""

    def add(self, result: Result) -> None:
        """Record a test that ended."""
        self.results.append(result)
        self._unsaved += _suite([result])

    def finish(self) -> None:
        """Write the report again, with one suite for each module."""
        by_module: dict[str, list[Result]] = {}
        for result in self.results:
            by_module.setdefault(result.module, []).append(result)
        if self._path:
            self._path.write_bytes(_OPENING + b"".join(map(_suite, by_module.values())) + _CLOSING)


def _suite(results: list[Result]) -> bytes:
    counts = Counter(result.outcome for result in results)
    return (
        f'<testsuite name="{_escaped(results[0].module)}" tests="{len(results)}" '
        f'failures="{counts["failure"]}" errors="{counts["error"]}" skipped="{counts["skipped"]}" '
        f'time="{sum(result.seconds for result in results):.3f}">'
        f"{''.join(map(_case, results))}</testsuite>\n"
    ).encode()


def _case(result: Result) -> str:
    kind, detail = result.outcome, ""
    if kind != "passed":
        detail = f'<{kind} message="{_escaped(result.message)}">{_escaped(result.trace)}</{kind}>'
    names = f'name="{_escaped(result.name)}" classname="{_escaped(result.module)}"'
    return f'<testcase {names} time="{result.seconds:.3f}">{detail}</testcase>'


def _escaped(text: str) -> str:
    text = _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)
    return _MARKUP.sub(lambda match: f"&#{ord(match[0])};", text)
