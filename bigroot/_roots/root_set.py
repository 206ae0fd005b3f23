"""All the roots of one equation, as a lazy set."""

from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from gmpy2 import gcd, mpz, remove

from bigroot._base.arguments import (
    FactorsArgument,
    as_int,
    integer,
    known_divisors,
    positive,
)
from bigroot._base.clock import timed, timed_batches
from bigroot._base.errors import abbreviate
from bigroot._base.limits import power
from bigroot._base.products import product
from bigroot._factoring.factorize import prime_powers
from bigroot._roots.between import ascending
from bigroot._roots.equation import ruled_out, with_positive_exponent
from bigroot._roots.prime_power import LocalRoots, local_roots
from bigroot._roots.sums import class_terms, multiples, sums

Parts = tuple[LocalRoots, ...]

# What a pickle holds: a, k, m, and the primes of m (None for an empty set). Users store pickles,
# so every later release must read this form, which is why it names nothing private.
State = tuple[int, int, int, list[int] | None]


class RootSet:
    """The `x` in `[0, m)` with `x^k ≡ a (mod m)`: lazy, immutable and picklable.

    `kth_roots` makes one. It holds no roots, and computes them as they are asked for. Iteration
    gives each root once, in no promised order and in bounded memory.

    >>> roots = kth_roots(1, 2, 24)
    >>> roots.count, 5 in roots, list(roots.between(10, 20))
    (8, True, [11, 13, 17, 19])
    """

    __module__ = "bigroot"
    __slots__ = "_a", "_count", "_k", "_m", "_parts", "_period"

    def __init__(self, a: mpz, k: mpz, m: mpz, parts: Parts | None, /) -> None:
        self._assign(a, k, m, parts)

    def _assign(self, a: mpz, k: mpz, m: mpz, parts: Parts | None) -> None:
        self._a, self._k, self._m, self._parts = a, k, m, parts or ()
        # The roots are whole residue classes modulo this divisor of m.
        self._period = product(part.step for part in self._parts)
        classes = product(part.classes for part in self._parts)
        self._count = 0 if parts is None else int(classes * (m // self._period))

    def __getstate__(self) -> State:
        primes = [int(part.p) for part in self._parts] if self._count else None
        return int(self._a), int(self._k), int(self._m), primes

    def __setstate__(self, state: State) -> None:
        a, k, m = map(mpz, state[:3])
        powers = [(mpz(p), remove(m, p)[1]) for p in state[3] or ()]
        self._assign(a, k, m, None if state[3] is None else _parts(a, k, m, powers))

    @property
    def count(self) -> int:
        """The exact number of roots."""
        return self._count

    def __len__(self) -> int:
        return self._count

    def __bool__(self) -> bool:
        return self._count > 0

    def __repr__(self) -> str:
        a, k, m, count = map(abbreviate, (self._a, self._k, self._m, mpz(self._count)))
        return f"<RootSet of x^{k} = {a} (mod {m}), count {count}>"

    @timed
    def __contains__(self, x: SupportsIndex) -> bool:
        value = as_int(x, "x")
        if not (self._count and 0 <= value < self._m):
            return False
        y = mpz(value)
        return (self._k >= 0 or gcd(y, self._m) == 1) and power(y, self._k, self._m) == self._a

    def __iter__(self) -> Iterator[int]:
        return timed_batches(self._unordered())

    def between(self, lo: SupportsIndex = 0, hi: SupportsIndex | None = None) -> Iterator[int]:
        """The roots with `lo <= x < hi`, ascending.

        >>> list(kth_roots(0, 2, 10**6).between(hi=3500))
        [0, 1000, 2000, 3000]
        """
        start = max(0, int(integer(lo, "lo")))
        stop = int(self._m if hi is None else min(self._m, integer(hi, "hi")))
        if not self._count or start >= stop:
            return iter(())
        a = self._a if self._k >= 0 else power(self._a, mpz(-1), self._m)
        return timed_batches(
            ascending(a, abs(self._k), self._m, self._parts, self._period, start, stop)
        )

    def _unordered(self) -> Iterator[list[int]]:
        if self._count:
            m, period = int(self._m), self._period
            lists = [class_terms(part, period) for part in self._parts]
            yield from sums([*lists, multiples(int(period), m)], m)


@timed
def kth_roots(
    a: SupportsIndex, k: SupportsIndex, m: SupportsIndex, *, factors: FactorsArgument = None
) -> RootSet:
    """Every `x` in `[0, m)` with `x^k ≡ a (mod m)`, as a lazy `RootSet`.

    This factors `m` and counts the roots, but computes none. `factors` is any divisors of `m`
    that you know.

    >>> sorted(kth_roots(8, 3, 13))
    [2, 5, 6]
    >>> kth_roots(0, 2, 2**200).count == 2**100
    True
    """
    modulus, exponent = positive(m, "m"), integer(k, "k")
    residue, divisors = integer(a, "a") % modulus, known_divisors(factors, modulus)
    parts = _parts(residue, exponent, modulus, prime_powers(modulus, divisors))
    return RootSet(residue, exponent, modulus, parts)


def _parts(a: mpz, k: mpz, m: mpz, powers: Iterable[tuple[mpz, int]]) -> Parts | None:
    """The roots modulo each prime power of `m`, or None if there are none."""
    if k == 0:
        return () if a == 1 % m else None
    if (problem := with_positive_exponent(a, k, m)) is None or ruled_out(*problem, m):
        return None
    parts = []
    for p, e in powers:
        roots = local_roots(*problem, p, e)
        if roots is None or not roots.exist():
            return None
        parts.append(roots)
    return tuple(sorted(parts, key=lambda part: part.p))
