"""Keeps the frames that only start a module or a walk out of printed tracebacks."""

import sys
import traceback
from types import FrameType, TracebackType

import jacrt

_MACHINERY = {"jacrt", "jacrt.inplace", "jacrt.testing", "jacrt.walk", "importlib", "importlib._bootstrap"}


def render(error: BaseException) -> str:
    """Return the error and its causes as Python prints them, without the machinery."""
    seen = set()
    link: BaseException | None = error
    while link is not None and id(link) not in seen:
        seen.add(id(link))
        link.__traceback__ = _trim(link.__traceback__)
        link = link.__cause__ or link.__context__
    return "".join(traceback.format_exception(error))


def install() -> None:
    """Print uncaught errors with `render`, unless the program has a hook of its own."""
    if sys.excepthook is sys.__excepthook__:
        sys.excepthook = lambda _kind, error, _traceback: print(render(error), end="", file=sys.stderr)


def _trim(head: TracebackType | None) -> TracebackType | None:
    entries = []
    while head is not None:
        entries.append(head)
        head = head.tb_next
    starts_module = False
    for entry in reversed(entries):
        frame = entry.tb_frame
        if not starts_module and not _is_machinery(frame):
            entry.tb_next, head = head, entry
        # The frame above one of these is the generated line that calls it.
        starts_module = frame.f_code is jacrt.run.__code__ or _is_launch(frame)
    return head


def _is_machinery(frame: FrameType) -> bool:
    spec = frame.f_globals.get("__spec__")
    return spec is not None and spec.name in _MACHINERY


def _is_launch(frame: FrameType) -> bool:
    return frame.f_code.co_name == "run" and frame.f_globals.get("__name__") == "jacrt.inplace"
