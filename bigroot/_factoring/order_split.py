"""Splits n given a multiple of p - 1 for some of its primes p, as in the Miller–Rabin test.

Write the multiple as 2^s·t. Squaring x^t again and again reaches 1 modulo each such p, and for a
random x two of them get there at different steps at least half of the time.
"""

from random import Random

from gmpy2 import gcd, mpz, remove

from bigroot._base.clock import check
from bigroot._base.limits import power

TRIES = 64


def may_split(n: mpz, order: mpz) -> bool:
    """False if `order` is a multiple of no p - 1, for the primes p of the odd `n`."""
    return gcd(power(mpz(2), order, n) - 1, n) > 1


def order_split(n: mpz, order: mpz) -> list[mpz]:
    """The proper divisors of the odd composite `n` that `order` reveals, if any."""
    if 1 < (common := gcd(n, order)) < n:  # as in φ(p²q)
        return [common]
    rng = Random(0)
    for _ in range(TRIES):
        divisors = _reached(mpz(rng.randrange(2, int(n))), order, n)
        if divisors != [n]:
            return divisors
    return []


def _reached(x: mpz, order: mpz, n: mpz) -> list[mpz]:
    """The divisors of `n` modulo which x^t, x^2t, ... x^order each first are 1."""
    t, s = remove(order, 2)
    y, divisors = power(x, t, n), []
    for _ in range(min(s, n.bit_length()) + 1):
        check()
        if (common := gcd(y - 1, n)) > 1:
            divisors.append(common)
            if (n := n // common) == 1:
                break
        y = y * y % n
    return divisors
