"""Logarithms in a cyclic group of order q^s, digit by digit (Pohlig and Hellman, 1978).

This is the loop of Tonelli–Shanks too. Peeling off one digit at a time costs about s² products.
Splitting the digits in two and solving each part the same way costs about s·log s (Shoup, "A
Computational Introduction to Number Theory and Algebra", 11.2). A small q is taken several digits
at a time, as one window that is looked up in a table.
"""

import math
from itertools import islice
from typing import NamedTuple

from gmpy2 import invert, mpz, powmod

from bigroot._base.cache import number_bytes
from bigroot._base.limits import power
from bigroot._base.settings import current_settings
from bigroot._groups.powers import geometric
from bigroot._groups.prime_order import prime_order_log
from bigroot._groups.two_adic import TwoAdicLog, two_adic_bytes
from bigroot._kernels.backend import runs_in_c
from bigroot._kernels.windows import MAX_RADIX, WindowedLog

WINDOW = 256  # values of one window; its table is built up front, which a first call pays for
MEMO_BYTES = 2**23  # the powers of the base that one group may remember
QUICK_BITS = 1024  # up to this modulus, all the powers of one logarithm are too short to time out
# `two_adic` is faster for a group of over 2^DEEP elements, under a modulus of DEEP_BITS or more.
DEEP, DEEP_BITS = 256, 1000


class _Powers(dict[int, mpz]):
    """base^(d/scale) under each digit d, computed when first asked for."""

    def __init__(self, base: mpz, m: mpz, scale: int, remember: bool) -> None:
        self._base, self._m, self._scale, self._remember = base, m, scale, remember

    def __missing__(self, digit: int) -> mpz:
        value = powmod(self._base, digit // self._scale, self._m)
        if self._remember:
            self[digit] = value
        return value


class _Step(NamedTuple):
    """Finds one window. A stack holds the parts of the target that still wait for higher ones."""

    shifts: list[mpz]  # each pushes a power of the top of the stack, with fewer windows left in it
    cancel: list[_Powers]  # for each part below the top, what takes this window out of it


class SylowLog:
    """Logarithms to a `base` of order q^s modulo m. A refused search gives `advice`."""

    def __init__(self, base: mpz, q: mpz, s: int, m: mpz, advice: str) -> None:
        self._q, self._m, self._advice = q, m, advice
        per_window = min(s, max(1, int(math.log(WINDOW + 0.5, int(q)))))
        self._radix: int = int(q) ** per_window
        radix, windows = self._radix, -(-s // per_window)
        # The lowest window may be short. Exponents are scaled so that it too ends at a boundary.
        self._scale: int = int(q) ** (windows * per_window - s)

        remember = radix <= WINDOW and windows * radix * number_bytes(m) <= MEMO_BYTES
        cancel = []  # [i][d] takes digit d out of window i
        scale, inverse = self._scale, invert(base, m)
        for _ in range(windows - 1):
            cancel.append(_Powers(inverse, m, scale, remember))
            inverse, scale = power(inverse, mpz(radix // scale), m), 1
        self._top = invert(inverse, m)  # of order `radix`
        self._steps = _plan(cancel, mpz(radix))

        tabled = radix if radix <= WINDOW else 0
        self._digits = {y: d for d, y in enumerate(islice(geometric(mpz(1), self._top, m), tabled))}
        self.bytes = (tabled + windows * (radix if remember else 8)) * number_bytes(m)

    def __call__(self, target: mpz) -> int | None:
        """The logarithm of `target` in [0, q^s), or None."""
        m, radix, look_up = self._m, self._radix, self._digits.get
        raise_to = powmod if m.bit_length() <= QUICK_BITS else power
        stack, x, weight = [target], 0, 1
        for shifts, cancel in self._steps:
            for shift in shifts:
                stack.append(raise_to(stack[-1], shift, m))
            y = stack.pop()
            if (digit := look_up(y)) is None and (digit := self._search(y)) is None:
                return None
            for i, powers in enumerate(cancel):
                stack[i] = stack[i] * powers[digit] % m
            x, weight = x + digit * weight, weight * radix
        return x // self._scale

    def _search(self, y: mpz) -> int | None:
        if self._digits:
            return None
        digit = prime_order_log(y, self._top, self._m, self._q, self._advice)
        return None if digit is None else int(digit)


Logarithm = SylowLog | TwoAdicLog | WindowedLog


def sylow_log(base: mpz, q: mpz, s: int, m: mpz, advice: str) -> Logarithm:
    """Whichever is faster for a `base` of order q^s."""
    if q <= MAX_RADIX and runs_in_c(m):
        return WindowedLog(base, int(q), s, m)
    is_deep = q == 2 and s > DEEP and m.bit_length() >= DEEP_BITS
    if is_deep and 2 * two_adic_bytes(s, m) <= current_settings().memory:
        return TwoAdicLog(base, s, m)
    return SylowLog(base, q, s, m, advice)


def _plan(cancel: list[_Powers], radix: mpz) -> list[_Step]:
    """The recursion over the windows, unrolled, as it is the same for every target."""
    steps, left = [], [len(cancel) + 1]  # the windows left in each part on the stack
    while left:
        shifts = []
        while left[-1] > 1:
            # Shifting a window away costs more than cancelling one, so the high part is the less.
            high = (left[-1] + 1) // 3
            shifts.append(radix**high)
            left.append(left[-1] - high)
        left = [count - 1 for count in left[:-1]]
        steps.append(_Step(shifts, [cancel[-count] for count in left]))
    return steps
