"""Tests made from a table."""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from jacrt import testing

T = TypeVar("T")


def parametrize(
    base_name: str,
    params: Iterable[T],
    test_func: Callable[[T], object],
    id_fn: Callable[[T], str] | None = None,
) -> None:
    """Declare one test for each parameter, of the module whose top-level code is running."""
    frame = sys._getframe(1)
    while frame.f_code.co_name != "<module>" and frame.f_back:
        frame = frame.f_back
    module = frame.f_globals["__name__"]
    for param in params:
        testing.test(f"{base_name} [{(id_fn or str)(param)}]", module)(partial(test_func, param))
