"""The child's side of `child.run_in_child`.

The call holds the GIL and heeds no signal, so its own process can watch for nothing. The child
therefore forks a worker to make the call, and stays behind as its warden. When the caller ends in
any way, or sends SIGTERM, the warden kills the worker and removes its files.
"""

import os
import pickle
import signal
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

POLL_SECONDS = 0.01


class Order(NamedTuple):
    call: Callable[[], object]
    scratch: str | None  # how the paths of the call's temporary files start
    caller: int  # its process id


def serve() -> None:
    """Read an `Order` from stdin, and write its result to stdout."""
    order: Order = pickle.load(sys.stdin.buffer)
    signals: list[int] = []
    signal.signal(signal.SIGTERM, lambda number, _: signals.append(number))
    if hasattr(os, "fork") and (worker := _fork()):
        _guard(worker, order.scratch, lambda: not signals and os.getppid() == order.caller)
    else:
        with open(os.dup(1), "wb") as reply:
            os.dup2(2, 1)  # whatever the call prints is no part of the reply
            pickle.dump(order.call(), reply)
    os._exit(0)  # at once, as the caller is waiting


def _fork() -> int:
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)  # if it is ignored, a child cannot be waited for
    return os.fork()


def _guard(worker: int, scratch: str | None, is_wanted: Callable[[], bool]) -> None:
    files: set[str] = set()
    while not (ending := os.waitpid(worker, os.WNOHANG))[0]:
        if is_wanted():
            time.sleep(POLL_SECONDS)
            files |= _open_files(worker, scratch)
        else:
            os.kill(worker, signal.SIGSTOP)  # so that it opens no more
            files |= _open_files(worker, scratch)
            os.kill(worker, signal.SIGKILL)
            ending = os.waitpid(worker, 0)
            break
    for path in files if ending[1] else ():
        with suppress(OSError):
            os.unlink(path)


def _open_files(pid: int, prefix: str | None) -> set[str]:
    """The files under `prefix` that process `pid` has open, on systems that tell."""
    paths = set()
    with suppress(OSError), os.scandir(f"/proc/{pid}/fd") as descriptors:
        for descriptor in descriptors:
            paths.add(os.readlink(descriptor))
    return {path for path in paths if prefix and path.startswith(prefix)}
