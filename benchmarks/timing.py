"""Wall and CPU time, for every benchmark."""

import resource
import statistics
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

Command = Sequence[str | Path]


class Timing(NamedTuple):
    wall: float
    cpu: float


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def _measure(work: Callable[[], object], cpu_clock: Callable[[], float]) -> Timing:
    wall, cpu = time.perf_counter(), cpu_clock()
    work()
    return Timing(time.perf_counter() - wall, cpu_clock() - cpu)


def time_call(work: Callable[[], object]) -> Timing:
    """Time work in this process."""
    return _measure(work, time.process_time)


def time_command(command: Command, folder: Path | None = None, statuses: Sequence[int] = (0,)) -> Timing:
    """Time a whole process, which must exit with one of the statuses."""

    def run() -> None:
        done = subprocess.run(
            command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        )
        if done.returncode not in statuses:
            raise SystemExit(f"{' '.join(map(str, command))} exited with {done.returncode}:\n{done.stderr}")

    return _measure(run, _children_seconds)


def median(timings: Iterable[Timing]) -> Timing:
    return Timing(*map(statistics.median, zip(*timings, strict=True)))
