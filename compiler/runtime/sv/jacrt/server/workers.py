"""The threads that run requests, so that a slow one does not hold up the others."""

from __future__ import annotations

import asyncio
import threading
from contextlib import suppress
from queue import Empty, SimpleQueue

from jacrt.server.messages import Handler, Request, Response, answer

_MOST_THREADS = 64

# The loop waits this long for a lone request. Most end sooner, and waking the loop would cost more than they do.
_MOMENT_SECONDS = 0.001


class _Job:
    def __init__(self, handler: Handler, request: Request) -> None:
        self._handler, self._request = handler, request
        self._response: SimpleQueue[Response] = SimpleQueue()
        self._waiter: tuple[asyncio.AbstractEventLoop, asyncio.Event] | None = None

    def run(self) -> None:
        self._response.put(answer(self._handler, self._request))
        if self._waiter:
            loop, ended = self._waiter
            with suppress(RuntimeError):  # the server has stopped
                loop.call_soon_threadsafe(ended.set)

    async def response(self, is_alone: bool) -> Response:
        try:
            return self._response.get(is_alone, _MOMENT_SECONDS)
        except Empty:
            self._waiter = asyncio.get_running_loop(), asyncio.Event()
        if self._response.empty():  # asked after the waiter is set, so one of the two threads sees the other
            await self._waiter[1].wait()
        return self._response.get()


class Workers:
    """Costs a request less than an executor, whose futures must be chained to the loop's."""

    def __init__(self) -> None:
        self._jobs: SimpleQueue[_Job] = SimpleQueue()
        self._threads = 0
        self._unfinished = 0  # only the loop's thread counts

    async def answer(self, handler: Handler, request: Request) -> Response:
        """Have a thread answer a request."""
        if self._threads <= self._unfinished and self._threads < _MOST_THREADS:
            self._threads += 1
            threading.Thread(target=self._work, name=f"request-{self._threads}", daemon=True).start()
        job = _Job(handler, request)
        self._jobs.put(job)
        self._unfinished += 1
        try:
            return await job.response(is_alone=self._unfinished == 1)
        finally:
            self._unfinished -= 1

    def _work(self) -> None:
        while True:
            self._jobs.get().run()
