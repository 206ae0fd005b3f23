"""Runs tasks on threads that end with the search.

`ThreadPoolExecutor` would not do: it takes no work once the main thread has ended.
"""

from collections.abc import Callable
from queue import SimpleQueue
from threading import Event, Thread
from typing import Any, Generic, TypeVar

from bigroot._base.clock import Clock

T = TypeVar("T")


class Job(Generic[T]):
    """A task for a `Crew`, and then its outcome."""

    def __init__(self, task: Callable[..., T], args: tuple[Any, ...]) -> None:
        self._task, self._args = task, args
        self._error: BaseException | None = None
        self._wanted = True
        self._ended = Event()

    def run(self, catching: type[BaseException]) -> None:
        try:
            if self._wanted:
                self._value = self._task(*self._args)
        except catching as error:
            self._error = error
        self._ended.set()

    def wait(self, seconds: float) -> bool:
        return self._ended.wait(seconds)

    def result(self) -> T:
        if self._error:
            raise self._error
        return self._value

    def cancel(self) -> None:
        self._wanted = False


class Crew:
    """Up to `size` threads. If the system grants none, the calling thread does the work."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._threads: list[Thread] = []
        self._jobs: SimpleQueue[Job[Any] | None] = SimpleQueue()
        self._clock = Clock(None)

    def submit(self, task: Callable[..., T], args: tuple[Any, ...]) -> Job[T]:
        if len(self._threads) < self.size:
            self._hire()
        job = Job(task, args)
        if self._threads:
            self._jobs.put(job)
        else:
            job.run(catching=Exception)  # so that a Ctrl-C does not wait its turn
        return job

    def close(self) -> None:
        self._clock.expire()  # ends the running tasks at their next check
        for _ in self._threads:
            self._jobs.put(None)
        for thread in self._threads:
            if thread.is_alive():
                thread.join()

    def _hire(self) -> None:
        # Listed before it starts, so that `close` reaches it wherever a Ctrl-C falls.
        self._threads.append(Thread(target=self._work, name="bigroot", daemon=True))
        try:
            self._threads[-1].start()
        except RuntimeError:  # a limit on threads, or Python 3.12 after the main thread's end
            self._threads.pop()
            self.size = len(self._threads)

    def _work(self) -> None:
        while job := self._jobs.get():
            self._clock.run(job.run, catching=BaseException)
