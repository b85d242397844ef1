"""`flow` and `wait`."""

import contextvars
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from jacrt import session

T = TypeVar("T")

_pool = ThreadPoolExecutor(thread_name_prefix="flow")


def flow(work: Callable[[], T]) -> Future[T]:
    """Start work on another thread, with the caller's root but outside the caller's walk."""
    context = contextvars.copy_context()
    context.run(session.walk.set, None)
    return _pool.submit(context.run, work)


def wait(future: Future[T]) -> T:
    """Return the result of a `flow`, or raise its error."""
    return future.result()
