"""What a forked child must not inherit. It gets all of its parent's memory, but only one thread."""

import os
import threading
from collections.abc import Callable
from weakref import WeakSet


def after_fork(repair: Callable[[], object]) -> None:
    """Have each forked child call `repair` before it goes on."""
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=repair)


class Guarded:
    """An object with a lock. A forked child finds it free, as its holder does not exist there."""

    def __init__(self) -> None:
        self.renew_lock()
        _guarded.add(self)

    def renew_lock(self) -> None:
        self.lock = threading.RLock()  # reentrant, in case a Ctrl-C leaves it held


_guarded: WeakSet[Guarded] = WeakSet()


def _renew_locks() -> None:
    for owner in _guarded:
        owner.renew_lock()


after_fork(_renew_locks)
