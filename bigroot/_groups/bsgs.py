"""Shanks's baby-step giant-step search (1971) for the least exponent in an interval.

A table holds the first `size` powers of the base, and the target strides back through the interval
until it lands on one. A width of w costs about √w steps, or w/size once memory caps the table.
"""

import math
from itertools import islice
from typing import Any, NamedTuple

from gmpy2 import isqrt, mpz, powmod

from bigroot._base.cache import cache, number_bytes
from bigroot._base.clock import report
from bigroot._base.forks import Guarded
from bigroot._base.limits import product_seconds, root_steps, steps
from bigroot._base.settings import current_settings, settings
from bigroot._base.tasks import TASK_SECONDS, parallelism, spread
from bigroot._groups.powers import geometric, scrambler
from bigroot._kernels import backend
from bigroot._kernels.fingerprint import MAX_COLUMNS, MAX_ENTRIES, Table, table_type

MIN_ENTRIES = 16  # however little memory is allowed
COLUMN_BYTES = 2**21  # the columns of a grid are read once for each row, so they should stay small
TABLE_SHARE = 0.9  # of the memory setting; the rest is for the grid's edges and other entries
MIN_TASK_STEPS = 4096  # below this, the power that starts a task outweighs its steps
WIDEST_GRID = 16  # columns are paid for by up to so many tasks; with more, the last row overshoots


def bsgs(target: mpz, base: mpz, m: mpz, width: mpz) -> mpz | None:
    """The least x in [0, width) with base^x ≡ target (mod m), for a unit `base`."""
    label = f"BSGS over 2^{math.log2(int(width)):.0f} exponents"
    table = _table_for(base, m, width)
    table.fill(label)
    giants = int((min(width, table.period or width) - 1) // table.size) + 1
    # Short tasks let the search stop soon after the answer.
    length = min(table.steps_per_task, max(MIN_TASK_STEPS, giants // 16))
    tasks = ((table, target, i, min(length, giants - i)) for i in range(0, giants, length))
    with spread(BabySteps.scan, tasks, threads=backend.ACCELERATED) as results:
        for done, x in enumerate(results, 1):
            if x is not None:
                return x if x < width else None
            report(label, done * length / giants)
    return None


def bsgs_seconds(m: mpz, width: mpz) -> float:
    """The mean cost of `bsgs` from a cold start."""
    size = _table_size(m, width, width)
    giants = steps(width) / size / 2 / parallelism(threads=backend.ACCELERATED)
    edges = 6 * root_steps(mpz(size)) + (size + giants) / _column_count(m, size + int(giants))
    return 5e-5 + (size + giants) * table_type().step_seconds(m) + 2 * edges * product_seconds(m)


def _table_size(m: mpz, width: mpz, searched: mpz) -> int:
    """The size at which the table costs as much as giant steps through `searched` exponents."""
    room = int(TABLE_SHARE * current_settings().memory) // table_type().entry_bytes(m)
    balanced = int(isqrt(searched // 2))
    return min(int(width), max(MIN_ENTRIES, min(balanced, room, MAX_ENTRIES)))


def _column_count(m: mpz, points: int) -> int:
    return min(MAX_COLUMNS, COLUMN_BYTES // number_bytes(m), math.isqrt(points))


def _table_for(base: mpz, m: mpz, width: mpz) -> "BabySteps":
    """The cached table, or a larger one once the searches so far have paid for it."""
    table: BabySteps | None = cache.get(("baby steps", base, m))
    searched = table.searched + width if table else width
    size = _table_size(m, width, searched)
    if table is None or (not table.period and size >= 2 * table.size):
        table = None  # so that the old table is freed before the new one is filled
        table = _baby_steps(base, m, size)
    table.searched = searched
    return table


def _baby_steps(base: mpz, m: mpz, size: int) -> "BabySteps":
    key = "baby steps", base, m
    table: BabySteps | None = cache.get(key)
    if table is None or table.size != size:
        table = BabySteps(base, m, size)
        cache.make_room(table.bytes)
        cache.put(key, table, table.bytes)
    return table


def _unpickle(base: mpz, m: mpz, size: int, memory: int) -> "BabySteps":
    with settings(memory=memory):  # or a worker's default might not let it keep the table
        return _baby_steps(base, m, size)


class _Giants(NamedTuple):
    """The columns of the grid of giant steps: the first `width` powers of `step`."""

    step: mpz
    width: int
    columns: Any
    stride: mpz  # the next power, which leads from row to row


class BabySteps(Guarded):
    """The powers base^j for j < size. It pickles as its recipe, so each process fills its own."""

    def __init__(self, base: mpz, m: mpz, size: int) -> None:
        self.base, self.m, self.size = base, m, size
        self.period: int | None = None  # the order of the base, if the table would wrap round
        self.searched = mpz(0)  # the total width of the searches to this base
        kind = table_type()
        self.bytes = size * kind.entry_bytes(m) + 2 * _column_count(m, size) * number_bytes(m)
        self.steps_per_task = max(1, int(TASK_SECONDS / kind.step_seconds(m)))
        self._scrambler = scrambler(m)
        self._table: Table | None = None
        self._giants = _Giants(mpz(1), 0, None, mpz(1))
        self._giant_steps = 0  # taken so far, which pay for more columns
        self._memory = current_settings().memory
        super().__init__()

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self.base, self.m, self.size, self._memory)

    def fill(self, label: str = "BSGS") -> Table:
        """The table, built on first use."""
        if self._table is not None:
            return self._table
        while not self.lock.acquire(timeout=TASK_SECONDS):
            report(label, 0)
        try:
            if self._table is None:
                self._table = self._build(f"{label}, table")
            return self._table
        finally:
            self.lock.release()

    def _build(self, label: str) -> Table:
        base, m = self.base, self.m
        width = _column_count(m, self.size)
        ys = list(islice(geometric(mpz(1), base, m), width))
        stride = ys[-1] * base % m
        self.period = self._find_period(ys, stride, label)
        ys = ys[: self.period]
        height = -(-(self.period or self.size) // width)
        table = table_type()(m, height * len(ys))
        columns, rows = table.columns(ys), geometric(self._scrambler, stride, m)
        batch = max(1, self.steps_per_task // width)
        for row in range(0, height, batch):
            report(label, row / height)
            table.insert(list(islice(rows, min(batch, height - row))), columns, row * width)
        return table

    def _find_period(self, ys: list[mpz], stride: mpz, label: str) -> int | None:
        """The order of the base if it is within the grid, by a search on the grid's edges."""
        last = {y: j for j, y in enumerate(ys)}
        if len(last) < len(ys):
            return len(last)
        rows = geometric(stride, stride, self.m)
        for i, x in zip(range(len(ys), self.size + len(ys), len(ys)), rows, strict=False):
            if i % (16 * len(ys)) == 0:
                report(label, 0)
            if x in last:
                return i - last[x]
        return None

    def scan(self, target: mpz, first: int, count: int) -> mpz | None:
        """The least logarithm of `target` that `count` giant steps from the `first` on can see.

        It may look a few steps further, to fill the last row of its grid.
        """
        table, m, size = self.fill(), self.m, self.size
        step, width, columns, stride = self._giants_for(table, count)
        start = target * powmod(step, first, m) * self._scrambler % m
        rows = list(islice(geometric(start, stride, m), -(-count // width)))
        for point, entry in table.probe(rows, columns):
            x = mpz((first + point) * size + entry)
            if powmod(self.base, x, m) == target:
                return x % self.period if self.period else x
        return None

    def _giants_for(self, table: Table, count: int) -> _Giants:
        self._giant_steps += count
        width = _column_count(self.m, 4 * min(self._giant_steps, WIDEST_GRID * count))
        if (giants := self._giants).width * 2 <= width:
            step = powmod(self.base, -self.size, self.m)
            *ys, stride = islice(geometric(mpz(1), step, self.m), width + 1)
            self._giants = giants = _Giants(step, width, table.columns(ys), stride)
        return giants
