"""Logarithms in a group of order q^s for a small q: see windows.c. `SylowLog` is the twin."""

import math

from gmpy2 import invert, mpz

from bigroot._kernels import backend
from bigroot._kernels.backend import Montgomery

MAX_RADIX = 256  # as in kernels.h
# The values of a window, where q is less. Eight times as many would save a warm square root in
# the STARK field a tenth, and double the cost of a first one.
RADIX = 32


class WindowedLog:
    """Logarithms to a `base` of order q^s, for q <= MAX_RADIX and an `m` that runs in C."""

    def __init__(self, base: mpz, q: int, s: int, m: mpz) -> None:
        width = min(s, max(1, int(math.log(RADIX + 0.5, q))))
        count = -(-s // width)
        self._ring = ring = Montgomery(m)
        table = ring.blank(count * q**width)
        self._windows = ring.modulus, table, q**width, q ** (count * width - s)
        self.bytes = len(table)
        backend.native.windows_fill(*self._windows, ring.scaled(mpz(1), invert(base, m)))

    def __call__(self, target: mpz) -> int | None:
        """The logarithm of `target` in [0, q^s), or None."""
        log = self._ring.blank(1)
        found = backend.native.windows_log(*self._windows, log, self._ring.scaled(target))
        return int.from_bytes(log, "little") if found else None
