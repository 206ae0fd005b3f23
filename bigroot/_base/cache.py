"""The one cache: whatever is remembered about moduli, bounded in entries and in bytes.

An entry may be dropped at any time, so it must be a pure function of its key. A key holds every
hint that its value rests on, which keeps one caller's hints from serving another's call.
"""

from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from gmpy2 import mpz

from bigroot._base.forks import Guarded
from bigroot._base.settings import current_settings

T = TypeVar("T")

MAX_ENTRIES = 4096  # keeps a stream of small moduli to a few MiB, whatever the memory setting
ENTRY_OVERHEAD = 1024  # bytes charged for the key and the Python objects around the numbers


def number_bytes(m: mpz) -> int:
    """The memory that a residue modulo `m` takes in a list or a dict."""
    return 100 + m.bit_length() // 7


class Cache(Guarded):
    """Drops the least recently used entries to stay within the `memory` setting."""

    def __init__(self) -> None:
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._others: list[Callable[[], None]] = []
        self.size = 0
        super().__init__()

    def get(self, key: Hashable) -> Any:
        """The value under `key`, or None."""
        # No lock, for speed: each of these calls is atomic, and the entry may go between them.
        entry = self._entries.get(key)
        if entry is None:
            return None
        try:  # noqa: SIM105
            self._entries.move_to_end(key)
        except KeyError:
            pass
        return entry[0]

    def put(self, key: Hashable, value: T, size: int) -> T:
        """Keep `value`, which may come to hold `size` bytes, if there is room. Returns it."""
        size += ENTRY_OVERHEAD
        room = current_settings().memory - size
        if room < 0:
            return value
        with self.lock:
            self.size -= self._entries.pop(key, (None, 0))[1]
            self._shrink(room)
            self._entries[key] = value, size
            self.size += size
        return value

    def make_room(self, size: int) -> None:
        """Drop entries until `size` bytes of the `memory` setting are free."""
        with self.lock:
            self._shrink(current_settings().memory - size)

    def clear(self) -> None:
        with self.lock:
            self._shrink(-1)
        for forget in self._others:
            forget()

    def on_clear(self, forget: Callable[[], None]) -> None:
        """Have `clear` also call `forget`, for what a kernel remembers in its own memory."""
        self._others.append(forget)

    def _shrink(self, room: int) -> None:
        while self._entries and (self.size > room or len(self._entries) >= MAX_ENTRIES):
            self.size -= self._entries.popitem(last=False)[1][1]
        if not self._entries:
            self.size = 0  # a Ctrl-C between two updates may have left it off by an entry


cache = Cache()


def clear_caches() -> None:
    """Drop everything remembered about moduli. Later calls give the same answers, more slowly.

    >>> clear_caches()
    """
    cache.clear()
