"""Spaces out Python's full garbage collections in a program that holds a graph.

Python scans every object each time their number has grown by a quarter, so building a large graph
scans it five times over. Waiting until it has doubled makes that twice, for more garbage in between.
"""

import gc
import sys

_OLDEST = 2


def install() -> None:
    """Pace the collections, if the main module is Jac's: a Python host keeps its own settings."""
    if hasattr(sys.modules.get("__main__"), "jacrt"):
        gc.callbacks.append(_Pacer())


class _Pacer:
    def __init__(self) -> None:
        self._thresholds = gc.get_threshold()
        self._least = self._thresholds[_OLDEST]

    def __call__(self, phase: str, info: dict[str, int]) -> None:
        # A program that sets thresholds of its own keeps them.
        if phase == "stop" and info["generation"] == _OLDEST and gc.get_threshold() == self._thresholds:
            young, middle, _ = self._thresholds
            rounds = sys.getallocatedblocks() // max(young * middle, 1)
            gc.set_threshold(young, middle, max(self._least, rounds))
            self._thresholds = gc.get_threshold()
