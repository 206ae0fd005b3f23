"""An executor that weighs what a cluster would have to send."""

import pickle
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from time import thread_time
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class Task(NamedTuple):
    bytes_out: int
    bytes_back: int
    seconds: float


class CountingExecutor(ThreadPoolExecutor):
    """Runs tasks on one thread, and lists those that finish under their function's name."""

    def __init__(self) -> None:
        super().__init__(max_workers=1)
        self.tasks: defaultdict[str, list[Task]] = defaultdict(list)

    def submit(self, function: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        def weigh() -> T:
            sent, start = pickle.dumps((function, args, kwargs)), thread_time()
            result = function(*args, **kwargs)
            seconds = thread_time() - start
            self.tasks[function.__name__].append(
                Task(len(sent), len(pickle.dumps(result)), seconds)
            )
            return result

        return super().submit(weigh)
