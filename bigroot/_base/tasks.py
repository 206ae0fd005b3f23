"""Hands out the tasks of a long search, and gathers their results.

A task is a call of a module-level function on picklable arguments. It is pure, so it may run
anywhere, and twice if a worker is lost.
"""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, closing
from functools import partial
from itertools import chain, islice
from time import monotonic
from typing import Any, Protocol, TypeVar

from bigroot._base.clock import check
from bigroot._base.settings import current_settings
from bigroot._base.threads import Crew

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

SOLO_SECONDS = 0.05  # work that ends sooner stays in the calling thread
TASK_SECONDS = 0.05  # the length to aim for: far above the cost of a hand-over, far below a second
EXECUTOR_BACKLOG = 256  # an executor does not tell its size, so this many tasks may wait in it
MAX_THREADS = 256
POLL_SECONDS = 0.1


class Pending(Protocol[T_co]):
    """A task that has been handed out."""

    def wait(self, seconds: float) -> bool:
        """Whether it has ended within `seconds`."""

    def result(self) -> T_co: ...

    def cancel(self) -> None:
        """Keep it from starting, if it has not."""


def spread(
    task: Callable[..., T], arguments: Iterable[tuple[Any, ...]], *, threads: bool
) -> AbstractContextManager[Iterator[T]]:
    """The results of `task(*args)` for each of `arguments`, which may be endless, in order.

    `threads` says whether the task releases the GIL. Leaving the `with` block cancels the rest.
    """
    return closing(_results(task, iter(arguments), threads))


def parallelism(*, threads: bool) -> int:
    """How many tasks `spread` is known to run at once."""
    now = current_settings()
    return now.worker_count if threads or now.executor else 1


def _results(
    task: Callable[..., T], arguments: Iterator[tuple[Any, ...]], threads: bool
) -> Generator[T, None, None]:
    start, executor = monotonic(), current_settings().executor
    for args in arguments:
        if monotonic() - start >= SOLO_SECONDS and (executor or parallelism(threads=threads) > 1):
            break
        check()
        yield task(*args)
    else:
        return
    arguments, workers = chain([args], arguments), parallelism(threads=threads)
    if executor:
        from bigroot._base.executors import Submission

        submit = partial(Submission, executor, task)
        yield from _gather(submit, arguments, max(2 * workers, EXECUTOR_BACKLOG))
    else:
        with closing(Crew(min(workers, MAX_THREADS))) as crew:
            yield from _gather(partial(crew.submit, task), arguments, 2 * crew.size)


def _gather(
    submit: Callable[[tuple[Any, ...]], Pending[T]],
    arguments: Iterator[tuple[Any, ...]],
    backlog: int,
) -> Iterator[T]:
    pending: deque[Pending[T]] = deque()
    try:
        # Each result lets two tasks out, so a search that ends early has little to cancel.
        allowance = min(backlog, 2 * parallelism(threads=True))
        while True:
            pending.extend(map(submit, islice(arguments, allowance)))
            if not pending:
                return
            check()
            while not pending[0].wait(POLL_SECONDS):
                check()
            yield pending.popleft().result()
            allowance = min(2, backlog - len(pending))
    finally:
        for unwanted in pending:
            unwanted.cancel()
