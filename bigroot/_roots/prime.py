"""Kth roots modulo a prime p: Tonelli–Shanks, generalized (Adleman, Manders and Miller, 1977).

With g = gcd(k, p-1), the kth powers form a group of order (p-1)/g. On the part of it that is
coprime to k, a root is a power. So one power of `a` is a root but for an error, whose order has
only primes q that divide both g and (p-1)/g. A logarithm in the Sylow q-subgroup removes each.
Nothing else of p-1 is factored, and no primitive root is needed.

A root that checks out needs no proof that p is prime, so the test is put off until something
depends on it. Whether that happens depends only on the arguments, never on what is cached.

The word kernel must pick the same root, so the choice is a rule. The power of `a` has the least
positive exponent. The generator for q is a power of the first prime that is no qth power, counting
from the least non-square if 2 is among the q. Each generator enters with its least exponent.
"""

import math
from collections.abc import Callable

from gmpy2 import gcd, invert, jacobi, mpz, next_prime, powmod, remove

from bigroot._base.cache import cache, number_bytes
from bigroot._base.limits import power
from bigroot._factoring.factorize import Subject, prime_powers
from bigroot._factoring.pieces import coprime_part
from bigroot._factoring.primality import passes_baillie_psw
from bigroot._groups.powers import cofactor_powers
from bigroot._groups.sylow import QUICK_BITS
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED
from bigroot._roots.correction import WALKED_ERRORS, ErrorLogs, ErrorWalk

UNTESTED_TRIES = 12  # candidates for a generator; modulo a composite there may be none
UNTESTED_SEARCH = 2**24  # errors with primes up to here cost less than a wasted call
REMEMBERED_ERRORS = 4096  # up to this order errors recur, and a warm call is one power

SHARED = Subject("gcd(k, p-1)", "Take the root one known factor of k at a time")


class CompositeError(Exception):
    """The modulus that was taken for a prime is not one."""


class PrimeRoots:
    """Everything about x^k ≡ a (mod p) that does not depend on `a`. `of` makes one."""

    def __init__(self, k: mpz, p: mpz) -> None:
        self._k, self._p = k, p
        self.count = gcd(k, p - 1)  # of the roots of a kth power
        powers = (p - 1) // self.count
        self._shared = gcd(self.count, powers)
        easy = coprime_part(powers, self._shared)
        self._exponent = (invert(k, easy) - 1) % easy
        self._error_order = powers // easy
        self._correct: Callable[[mpz], mpz | None] | None = None
        self._factors: dict[mpz, mpz] = {}  # of the errors seen so far, if they are few
        self._memo_size = int(self._error_order) if self._error_order <= REMEMBERED_ERRORS else 0
        self._has_missed = False
        self._is_word = p.bit_length() <= 64
        # Whether `root` is always too short to need a clock.
        self.is_quick = self._memo_size > 0 and p.bit_length() <= QUICK_BITS

    @staticmethod
    def of(k: mpz, p: mpz) -> "PrimeRoots":
        """The cached instance, or a new one. Requires k >= 1, and k < p unless p is prime."""
        k = k % (p - 1) or p - 1
        return PrimeRoots.cached(k, p) or PrimeRoots(k, p)._remember(0)

    @staticmethod
    def cached(k: mpz, p: mpz) -> "PrimeRoots | None":
        known: PrimeRoots | None = cache.get(("roots", k, p))
        return known

    def has_root(self, a: mpz) -> bool:
        """Whether the unit `a` is a kth power. Requires a prime p."""
        if self.count <= 2:
            return self.count == 1 or jacobi(a, self._p) == 1
        return power(a, (self._p - 1) // self.count, self._p) == 1

    def root(self, a: mpz) -> mpz | None:
        """A root of `a` in (0, p), or None. If p is composite: a true root, or CompositeError."""
        p, k = self._p, self._k
        if self._is_word and (root := word.prime_root(a, k, p)) is not DECLINED:
            return None if root is None else mpz(root)
        # The Jacobi symbol costs a tenth of a power, which pays once some values have no root.
        if self._has_missed and self.count % 2 == 0 and jacobi(a, p) == -1:
            return None
        w = (powmod if self.is_quick else power)(a, self._exponent, p)
        x = w * a % p
        error = w * (x if k == 2 else power(x, k - 1, p)) % p  # x^k / a
        if error == 1:
            return x
        if factor := self._factors.get(error) or self._factor_for(error):
            return x * factor % p
        self._require_prime()
        self._has_missed = True
        return None

    def unity(self) -> mpz:
        """A generator of the kth roots of 1. Requires a prime p."""
        p, zeta = self._p, mpz(1)
        factors = dict(sorted(prime_powers(self.count, (), SHARED)))
        for q, generator in self._generators([*factors]).items():
            zeta = zeta * power(generator, q ** (remove(p - 1, q)[1] - factors[q]), p) % p
        return zeta

    def _factor_for(self, error: mpz) -> mpz | None:
        if self._correct is None and self._is_correctable(error):
            self._prepare()
        factor = self._correct(error) if self._correct else None
        if factor and self._memo_size:
            self._factors[error] = factor
        return factor

    def _is_correctable(self, error: mpz) -> bool:
        if self.count == 2:  # the same test, for a tenth of the cost
            return self._error_order > 1 and jacobi(error, self._p) == 1
        return power(error, self._error_order, self._p) == 1

    def _prepare(self) -> None:
        if self._shared > UNTESTED_SEARCH:
            self._require_prime()
        primes = _primes_descending(self._shared)
        kind = ErrorWalk if self._error_order <= WALKED_ERRORS else ErrorLogs
        self._correct = correct = kind(
            self._generators(primes), self._k, self._error_order, self._p
        )
        if correct.bytes:
            self._remember(correct.bytes)

    def _generators(self, primes: list[mpz]) -> dict[mpz, mpz]:
        """A generator of the Sylow q-subgroup for each of `primes`, which divide p-1."""
        p = self._p
        sizes = [q ** remove(p - 1, q)[1] for q in primes]
        cofactor = (p - 1) // math.prod(sizes)
        found, missing = dict.fromkeys(primes, mpz(0)), set(primes)
        z, tries = mpz(1), 0
        while missing:
            z = next_prime(z)  # the least non-residue is a prime
            if (tries := tries + 1) == UNTESTED_TRIES:
                self._require_prime()
            if z == p or (2 in missing and jacobi(z, p) == 1):
                continue
            projections = cofactor_powers(power(z, cofactor, p), sizes, p)
            if self.count == 2:  # the Jacobi symbol has shown it to be a generator
                return dict(zip(primes, projections, strict=True))
            for q, size, y in zip(primes, sizes, projections, strict=True):
                if q in missing and (top := power(y, size // q, p)) != 1:
                    if power(top, q, p) != 1 or gcd(top - 1, p) > 1:
                        raise CompositeError
                    found[q] = y
                    missing.remove(q)
        return found

    def _require_prime(self) -> None:
        if not (self._has_missed or passes_baillie_psw(self._p)):
            raise CompositeError

    def _remember(self, table_bytes: int) -> "PrimeRoots":
        size = (8 + 2 * self._memo_size) * number_bytes(self._p) + table_bytes
        return cache.put(("roots", self._k, self._p), self, size)


def _primes_descending(n: mpz) -> list[mpz]:
    """The largest comes first, so that a search that is out of reach is refused at once."""
    if word.is_prime(n) is True:  # as it mostly is
        return [n]
    return sorted((q for q, _ in prime_powers(n, (), SHARED)), reverse=True)
