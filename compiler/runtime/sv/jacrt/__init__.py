"""What Python compiled from Jac needs at run time.

Every compiled module imports this file, so it imports nothing itself and does one job: it gives
code the file and lines of its Jac source. A compiled module is a series of `if jacrt.section(n):`
blocks, one for each stretch of a source file, followed by a call of `run`. Python skips the blocks;
`run` then relabels the module's code and executes it once for each of them.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType

_SECTION = "__jac_section__"

# Entry kinds of a code object's location table; each entry covers up to 8 code units.
_LINE_ONLY = 0x80 | 13 << 3
_NOWHERE = 0x80 | 15 << 3


def section(number: int) -> bool:
    """Tell whether the calling module is being executed for this section."""
    return sys._getframe(1).f_globals.get(_SECTION) == number


def run(files: list[str], sections: list[int], lines: str) -> None:
    """Execute the sections of the calling module.

    `files` are its sources, relative to its folder, and `sections` gives the index of each section's
    file. `lines` says where each line of Python came from: "LINE" in the first file, or "INDEX:LINE".
    """
    caller = sys._getframe(1)
    namespace = caller.f_globals
    if _SECTION in namespace:
        return
    if hasattr(loader := namespace.get("__loader__"), "path"):
        # Where the Jac file is missing, a traceback would quote this Python by Jac's line numbers.
        vars(loader)["get_source"] = lambda name: None
    origin = namespace.get("__file__", "")
    folder = origin[: max(origin.rfind("/"), origin.rfind("\\")) + 1]
    paths = [folder + file for file in files]
    places = [(paths[0], 0)]
    for entry in lines.split():
        file, _, line = entry.rpartition(":")
        places.append((paths[int(file or 0)], int(line)))
    module = _relabel_children(caller.f_code, places)
    try:
        for number, index in enumerate(sections):
            namespace[_SECTION] = number
            exec(_relabel(module, paths[index], places), namespace)
    except BaseException as error:
        if namespace["__name__"] == "__main__" and not isinstance(error, SystemExit):
            from jacrt import tracebacks

            tracebacks.install()
        raise
    finally:
        namespace.pop(_SECTION, None)


def _relabel_children(code: CodeType, places: list[tuple[str, int]]) -> CodeType:
    constants = list(code.co_consts)
    for index, child in enumerate(constants):
        if isinstance(child, type(code)):
            # A function declared in one file may have its body in another.
            last = max(line or 0 for _, _, line in child.co_lines())
            constants[index] = _relabel(_relabel_children(child, places), places[last][0], places)
    return code.replace(co_consts=tuple(constants))


def _relabel(code: CodeType, file: str, places: list[tuple[str, int]]) -> CodeType:
    ranges = [((end - start) // 2, line and places[line]) for start, end, line in code.co_lines()]
    first = next((place[1] for _, place in ranges if place and place[0] == file), 1)
    table = bytearray()
    previous = first
    for units, place in ranges:
        line = place[1] if place and place[0] == file else first
        for rest in range(units, 0, -8):
            table.append((_NOWHERE if place is None else _LINE_ONLY) | min(rest, 8) - 1)
            if place is not None:
                step = (line - previous) << 1 if line >= previous else (previous - line) << 1 | 1
                while step >= 64:
                    table.append(64 | step & 63)
                    step >>= 6
                table.append(step)
                previous = line
    return code.replace(co_filename=file, co_firstlineno=first, co_linetable=bytes(table))
