"""The table of a baby-step giant-step search, filled and probed a grid at a time.

A grid stands for the products x·y mod m of its rows x and its columns y, numbered row by row.
The C table never computes those products: see fingerprint.c. Its twin does, and keeps a dict.
"""

import mmap
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, Protocol

from gmpy2 import mpz

from bigroot._base.cache import number_bytes
from bigroot._base.limits import product_seconds
from bigroot._kernels import backend
from bigroot._kernels.backend import collect, limb_count, pack

MAX_COLUMNS = 1024  # as in kernels.h
BUCKET_BYTES = 64  # likewise
MAX_ENTRIES = 2**30
HUGE_PAGE = 2**21


class Table(Protocol):
    def __init__(self, m: mpz, capacity: int) -> None: ...

    @staticmethod
    def entry_bytes(m: mpz) -> int: ...

    @staticmethod
    def step_seconds(m: mpz) -> float: ...

    def columns(self, ys: Sequence[mpz]) -> Any:
        """`ys` in the form that `insert` and `probe` take."""

    def insert(self, rows: Sequence[mpz], columns: Any, first: int) -> None:
        """Enter the grid's points under the numbers from `first` on."""

    def probe(self, rows: Sequence[mpz], columns: Any) -> list[tuple[int, int]]:
        """(point, entry) for each point in the table, ascending, and perhaps some false pairs."""


class FingerprintTable:
    def __init__(self, m: mpz, capacity: int) -> None:
        self._m, self._limbs = m, limb_count(m)
        buckets = -(-capacity * self.entry_bytes(m) // BUCKET_BYTES)
        self._slots = _zeroed(buckets * BUCKET_BYTES)

    @staticmethod
    def entry_bytes(m: mpz) -> int:
        return 16  # half of the slots stay empty, so a probe seldom leaves its bucket

    @staticmethod
    def step_seconds(m: mpz) -> float:
        return 3e-8 + 1.5e-9 * limb_count(m)

    def columns(self, ys: Sequence[mpz]) -> bytes:
        limbs = self._limbs + 1
        return pack([(y << 64 * limbs) // self._m for y in ys], limbs)

    def insert(self, rows: Sequence[mpz], columns: bytes, first: int) -> None:
        limbs = self._limbs
        backend.native.table_insert(self._slots, pack(rows, limbs), columns, limbs, first)

    def probe(self, rows: Sequence[mpz], columns: bytes) -> list[tuple[int, int]]:
        grid = pack(rows, self._limbs), columns, self._limbs
        words = collect(backend.native.table_probe, 64, self._slots, *grid)
        return list(zip(words[::2], words[1::2], strict=True))


class ProductTable:
    def __init__(self, m: mpz, capacity: int) -> None:
        self._m = m
        self._entries: dict[mpz, int] = {}

    @staticmethod
    def entry_bytes(m: mpz) -> int:
        return 2 * number_bytes(m)  # a dict briefly holds two copies of itself as it grows

    @staticmethod
    def step_seconds(m: mpz) -> float:
        return 3e-7 + product_seconds(m)

    def columns(self, ys: Sequence[mpz]) -> Sequence[mpz]:
        return ys

    def insert(self, rows: Sequence[mpz], columns: Sequence[mpz], first: int) -> None:
        points = self._products(rows, columns)
        self._entries.update(zip(points, range(first, first + len(points)), strict=True))

    def probe(self, rows: Sequence[mpz], columns: Sequence[mpz]) -> list[tuple[int, int]]:
        entries, points = self._entries, self._products(rows, columns)
        return [(i, entries[point]) for i, point in enumerate(points) if point in entries]

    def _products(self, rows: Sequence[mpz], columns: Sequence[mpz]) -> list[mpz]:
        m = self._m
        return [x * y % m for x in rows for y in columns]


def table_type() -> type[Table]:
    return FingerprintTable if backend.ACCELERATED else ProductTable


def _zeroed(size: int) -> bytearray | mmap.mmap:
    """Zeroed memory, in huge pages where it can be: random probes then miss the TLB far less."""
    if size < HUGE_PAGE or not hasattr(mmap, "MADV_HUGEPAGE"):
        return bytearray(size)
    try:
        memory = mmap.mmap(-1, size, flags=mmap.MAP_PRIVATE)
    except OSError as error:
        raise MemoryError from error
    with suppress(OSError):
        memory.madvise(mmap.MADV_HUGEPAGE)
    return memory
