"""The Tonelli–Shanks step: given an error of known order, finds a y with y^k·error ≡ 1 (mod p).

Both classes take a generator of the Sylow q-subgroup for each prime q of that order, and make y of
the least power of each that will do. They return None for an error of any other order.
"""

import math

from gmpy2 import invert, mpz, powmod, remove

from bigroot._base.limits import power
from bigroot._groups.powers import cofactor_powers
from bigroot._groups.sylow import Logarithm, sylow_log

WALKED_ERRORS = 256  # a walk through half of so many costs as much as setting up one logarithm
ADVICE = (
    "That order divides k, and its square divides p-1. "
    "If you know roughly where the root is, use kth_roots(...).between(lo, hi)."
)


class ErrorWalk:
    """For a small order, where baby steps alone soon reach the answer."""

    bytes = 0

    def __init__(self, generators: dict[mpz, mpz], k: mpz, order: mpz, p: mpz) -> None:
        self._generators, self._order, self._p = generators, order, p
        self._step = power(math.prod(generators.values(), start=mpz(1)), k, p)

    def __call__(self, error: mpz) -> mpz | None:
        step, p = self._step, self._p
        for exponent in range(self._order):
            if error == 1:
                return self._factor(exponent)
            error = error * step % p
        return None

    def _factor(self, exponent: int) -> mpz:
        factor = mpz(1)
        for q, generator in self._generators.items():
            least = exponent % (self._order // remove(self._order, q)[0])
            factor = factor * powmod(generator, least, self._p) % self._p
        return factor


class ErrorLogs:
    """Takes one logarithm in each Sylow subgroup."""

    def __init__(self, generators: dict[mpz, mpz], k: mpz, order: mpz, p: mpz) -> None:
        self._k, self._p = k, p
        self._sizes: list[mpz] = []
        self._logs: list[tuple[mpz, Logarithm]] = []
        for q, generator in generators.items():
            others, depth = remove(order, q)
            base = invert(power(generator, k * others % (p - 1), p), p)
            self._sizes.append(order // others)
            self._logs.append((generator, sylow_log(base, q, depth, p, ADVICE)))
        self.bytes = sum(log.bytes for _, log in self._logs)

    def __call__(self, error: mpz) -> mpz | None:
        p, factor = self._p, mpz(1)
        parts = cofactor_powers(error, self._sizes, p)
        for (generator, log), part in zip(self._logs, parts, strict=True):
            if (exponent := log(part)) is None:
                return None
            factor = factor * power(generator, mpz(exponent), p) % p
        return factor if power(factor, self._k, p) * error % p == 1 else None
