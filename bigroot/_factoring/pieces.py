"""The splits that need no search: small primes, known divisors and perfect powers.

A piece is a number above 1 that is no perfect power. A number's pieces are pairwise coprime.
"""

from collections.abc import Iterable, Sequence

from gmpy2 import gcd, iroot, is_power, mpz, next_prime, remove

from bigroot._base.clock import check
from bigroot._base.products import remainders
from bigroot._factoring.trial import (
    FIRST_BOUND,
    divide_out,
    divide_up_to,
    trial_divide,
    worthwhile_bound,
)


def pieces(n: mpz, divisors: Sequence[mpz] = ()) -> dict[mpz, int]:
    """`n >= 1` as {piece: exponent}, split at its small primes and by `divisors`."""
    small, large = small_and_large(n, divisors)
    return small | large


def small_and_large(n: mpz, divisors: Sequence[mpz]) -> tuple[dict[mpz, int], dict[mpz, int]]:
    """The `pieces` of `n`: its small primes, and the others."""
    small, rest = trial_divide(n)
    large: dict[mpz, int] = {}
    # The costly part of trial division comes last, as the pieces may be far shorter than n.
    for piece, e in refine(rest, divisors).items():
        bound = worthwhile_bound(piece)
        primes, rest = divide_up_to(piece, bound) if bound > FIRST_BOUND else ({}, piece)
        if primes:
            small |= {p: e * f for p, f in primes.items()}
            large |= {root: e * f for root, f in refine(rest, ()).items()}
        else:
            large[piece] = e
    return small, large


def refine(n: mpz, divisors: Sequence[mpz]) -> dict[mpz, int]:
    """`n` as {piece: exponent}, split by whatever it shares with each of `divisors`."""
    if n == 1:
        return {}
    shared = divisors and {*map(gcd, divisors, remainders(n, divisors))} - {1, n}
    if not shared:
        root = least_root(n)
        return {root: remove(n, root)[1]}
    # What the divisors account for leaves n first, or each would cost a pass over all of n.
    base = coprime_base(sorted(shared))
    base = coprime_base([*base, divide_out(n, base)[1]])
    return divide_out(n, [*map(least_root, base)])[0]


def coprime_base(numbers: Iterable[mpz]) -> list[mpz]:
    """Pairwise coprime numbers above 1, such that each of `numbers` is a product of them."""
    base: list[mpz] = []
    waiting, product = list(numbers), mpz(1)
    while waiting:
        check()
        x = waiting.pop()
        if gcd(x, product) > 1:
            y = base.pop(next(i for i, y in enumerate(base) if gcd(x, y) > 1))
            product //= y
            common = gcd(x, y)
            waiting += remove(x, common)[0], remove(y, common)[0], common
        elif x > 1:
            base.append(x)
            product *= x
    return base


def least_root(n: mpz) -> mpz:
    """The least number of which `n > 1` is a power."""
    exponent = mpz(2)
    while is_power(n):
        root, exact = iroot(n, exponent)
        while not exact:
            check()
            exponent = next_prime(exponent)
            root, exact = iroot(n, exponent)
        n = root
    return n


def coprime_part(n: mpz, other: mpz) -> mpz:
    """The largest divisor of `n >= 1` that is coprime to `other`."""
    while (other := gcd(n, other)) > 1:
        n = remove(n, other)[0]
    return n
