"""The threads that run requests, so that a slow one does not hold up the others."""

from __future__ import annotations

import asyncio
import threading
from queue import SimpleQueue

from jacrt.server.messages import Handler, Request, Response, answer

_MOST_THREADS = 64

_Job = tuple[Handler, Request, "asyncio.Future[Response]"]


class Workers:
    """Costs a request less than an executor, whose futures must be chained to the loop's."""

    def __init__(self) -> None:
        self._jobs: SimpleQueue[_Job] = SimpleQueue()
        self._threads = 0
        self._unfinished = 0  # only the loop's thread counts

    def answer(self, handler: Handler, request: Request) -> asyncio.Future[Response]:
        """Have a thread answer a request."""
        self._unfinished += 1
        if self._threads < min(self._unfinished, _MOST_THREADS):
            self._threads += 1
            threading.Thread(target=self._work, name=f"request-{self._threads}", daemon=True).start()
        future = asyncio.get_running_loop().create_future()
        self._jobs.put((handler, request, future))
        return future

    def _work(self) -> None:
        while True:
            handler, request, future = self._jobs.get()
            response = answer(handler, request)
            if not (loop := future.get_loop()).is_closed():
                loop.call_soon_threadsafe(self._finish, future, response)

    def _finish(self, future: asyncio.Future[Response], response: Response) -> None:
        self._unfinished -= 1
        if not future.cancelled():
            future.set_result(response)
