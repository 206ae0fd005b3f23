"""x^k ≡ a (mod m) for any modulus: shortcuts that need no factoring, then the CRT."""

from operator import index
from typing import SupportsIndex

from gmpy2 import gcd, invert, is_power, jacobi, mpz, remove

from bigroot._base.arguments import Divisors, FactorsArgument, integer, known_divisors, positive
from bigroot._base.cache import cache
from bigroot._base.clock import timed
from bigroot._base.congruences import Congruence, intersect
from bigroot._base.errors import DeadlineError, OutOfReachError
from bigroot._factoring.factorize import prime_powers
from bigroot._factoring.primality import MAX_TESTED_BITS, SMALL_PRIMES, passes_baillie_psw
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED
from bigroot._roots.integer_root import integer_root
from bigroot._roots.prime import CompositeError, PrimeRoots
from bigroot._roots.prime_power import local_roots


class _Latest:
    """The last (k, m) that was solved again, with its solver, if that needs no clock."""

    def __init__(self) -> None:
        self.forget()
        cache.on_clear(self.forget)

    def forget(self) -> None:
        self.entry: tuple[tuple[int, int], PrimeRoots | None] = (0, 0), None


_latest = _Latest()


def kth_root(
    a: SupportsIndex, k: SupportsIndex, m: SupportsIndex, *, factors: FactorsArgument = None
) -> int | None:
    """One `x` in `[0, m)` with `x^k ≡ a (mod m)`, or `None` if there is none.

    Which root is unspecified. With `k < 0`, `x` must be a unit. `factors` is any divisors of `m`
    that you know.

    >>> kth_root(5, 3, 11)
    3
    >>> kth_root(2, 3, 7) is None
    True
    """
    if factors is None and (x := word.kth_root(a, k, m)) is not DECLINED:
        return x
    return _kth_root(a, k, m, factors)


def sqrt_mod(a: SupportsIndex, m: SupportsIndex, *, factors: FactorsArgument = None) -> int | None:
    """A square root `x` of `a` modulo `m` with `x <= m - x`, or `None` if there is none.

    >>> sqrt_mod(-1, 17)
    4
    """
    if factors is None and (x := word.sqrt_mod(a, m)) is not DECLINED:
        return x
    x = _kth_root(a, 2, m, factors)
    return None if x is None else min(x, index(m) - x)


def _kth_root(
    a: SupportsIndex, k: SupportsIndex, m: SupportsIndex, factors: FactorsArgument
) -> int | None:
    """A short cut for a run of calls on one prime, to which the checks would add a fifth."""
    if factors is None and type(a) is type(k) is type(m) is int and 1 < a < m:
        equation, roots = _latest.entry
        if roots and equation == (k, m):
            residue = mpz(a)
            try:
                x = integer_root(residue, k) or roots.root(residue)
                return None if x is None else int(x)
            except CompositeError:
                _latest.forget()
    return _checked_root(a, k, m, factors)


@timed
def _checked_root(
    a: SupportsIndex, k: SupportsIndex, m: SupportsIndex, factors: FactorsArgument
) -> int | None:
    modulus = positive(m, "m")
    x = _root(integer(a, "a"), integer(k, "k"), modulus, known_divisors(factors, modulus))
    return None if x is None else int(x)


def with_positive_exponent(a: mpz, k: mpz, m: mpz) -> tuple[mpz, mpz] | None:
    """For `k != 0`, an (a, k) with the same roots, 0 <= a < m and k >= 1; or None."""
    if k > 0:
        return a % m, k
    return (invert(a, m), -k) if gcd(a, m) == 1 else None


def ruled_out(a: mpz, k: mpz, m: mpz) -> bool:
    """Whether the Jacobi symbol shows that there is no root, which takes no factoring."""
    return k % 2 == 0 and jacobi(a, m if m % 2 else remove(m, 2)[0]) == -1


def _root(given: mpz, k: mpz, m: mpz, divisors: Divisors) -> mpz | None:
    if not k:
        return mpz(1) % m if (given - 1) % m == 0 else None
    if (problem := with_positive_exponent(given, k, m)) is None:
        return None
    a, positive_k = problem
    x = integer_root(a, positive_k)
    if x is None and given != a and k > 0:
        x = integer_root(given, k)
    if x is not None:
        return x % m
    if m.bit_length() <= 64 and (root := word.kth_root(a, positive_k, m)) is not DECLINED:
        return None if root is None else mpz(root)
    roots = PrimeRoots.cached(positive_k, m)
    if roots is None and ruled_out(a, positive_k, m):
        return None
    if not divisors and (roots or _may_be_prime(positive_k, m)):
        try:
            x = (roots or PrimeRoots.of(positive_k, m)).root(a)
        except CompositeError:
            pass
        else:
            if roots and roots.is_quick:
                _latest.entry = (int(positive_k), int(m)), roots
            return x
    return None if ruled_out(a, positive_k, m) else _combine(a, positive_k, m, divisors)


def _may_be_prime(k: mpz, m: mpz) -> bool:
    """Whether to try `m` as a prime, untested. A larger `k` would be reduced, which needs one."""
    if m.bit_length() <= 64:  # the word kernels give no composite the chance
        return passes_baillie_psw(m)
    testable = k < m and m.bit_length() <= MAX_TESTED_BITS
    return testable and gcd(m, SMALL_PRIMES) == 1 and not is_power(m)


def _combine(a: mpz, k: mpz, m: mpz, divisors: Divisors) -> mpz | None:
    congruences, refusal = [], None
    for p, e in prime_powers(m, divisors):
        if (roots := local_roots(a, k, p, e)) is None:
            return None
        try:
            if (x := roots.one()) is None:
                return None
            congruences.append(Congruence(x, p**e))
        except DeadlineError:
            raise
        except OutOfReachError as error:  # a later prime may yet show that there is no root
            refusal = error
    if refusal:
        raise refusal
    combined = intersect(congruences)
    assert combined is not None
    return combined.residue
