"""Pollard's p-1 method (1974): finds a prime p of any size, if p - 1 has only small factors."""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

from gmpy2 import fac, gcd, invert, mpz, powmod

from bigroot._base.clock import report
from bigroot._factoring.primes import primes_up_to, smooth_exponent
from bigroot._factoring.second_stage import second_stage
from bigroot._kernels.curve import difference_divisor

BASE = 65537  # unlike 2 or 3, it has no special order modulo the factors of popular numbers
RESTARTS = 8


def p_minus_1(n: mpz, bound: int, second_bound: int) -> mpz | None:
    """A proper divisor of `n`, if for one of its primes p - 1 is `bound`-smooth.

    One more prime factor of p - 1 may reach `second_bound`.
    """
    if 1 < (common := gcd(BASE, n)) < n:
        return common
    label = f"p-1, for p-1 smooth to {bound:,}"
    # The extra factors allow for a p - 1 in which primes repeat.
    exponents = (fac(min(bound // 16, 512)), *smooth_exponent(bound // 16), *smooth_exponent(bound))
    base = mpz(BASE)
    for _ in range(RESTARTS):
        x, stop, divisor = _raise_until_factor(base, exponents, n, label)
        if stop is None:
            return _second_stage(x, n, bound, second_bound, label)
        if divisor < n:
            return divisor
        primes = [q for q in map(mpz, primes_up_to(bound)) if stop % q == 0]
        _, last, divisor = _raise_until_factor(x, list(_with_repeats(primes, stop)), n, label)
        assert last is not None
        if divisor < n:
            return divisor
        # One prime completed the order modulo every p. Taken first, it lets the others differ.
        base = powmod(base, last, n)
    return None


def _raise_until_factor(
    x: mpz, exponents: Sequence[mpz], n: mpz, label: str
) -> tuple[mpz, mpz | None, mpz]:
    """Raise `x` to each exponent, stopping before one that makes it 1 modulo a prime of `n`.

    Returns x as it is then, that exponent, and the divisor of `n` modulo which it gives 1.
    """
    for done, exponent in enumerate(exponents):
        report(label, done / len(exponents) / 2)
        raised = powmod(x, exponent, n)
        if (common := gcd(raised - 1, n)) > 1:
            return x, exponent, common
        x = raised
    return x, None, mpz(1)


def _with_repeats(primes: list[mpz], product: mpz) -> Iterator[mpz]:
    for q in primes:
        while product % q == 0:
            product //= q
            yield q


def _second_stage(x: mpz, n: mpz, bound: int, second_bound: int, label: str) -> mpz | None:
    stride, batches = second_stage(bound, second_bound)
    odd = zip(range(1, stride // 2, 2), _traces(x, 1, 2, n), strict=False)
    babies = [trace for j, trace in odd if math.gcd(j, stride) == 1]
    giants = _traces(x, batches[0].start * stride, stride, n)
    for done, batch in enumerate(batches):
        report(label, (1 + done / len(batches)) / 2)
        if (divisor := difference_divisor(islice(giants, len(batch)), babies, n)) > 1:
            return divisor
    return None


def _traces(x: mpz, first: int, step: int, n: mpz) -> Iterator[mpz]:
    """x^i + x^-i for i = first, first + step, ... Two agree modulo p when x^(i ± j) ≡ 1."""

    def trace(i: int) -> mpz:
        y = powmod(x, i, n)
        return (y + invert(y, n)) % n

    previous, current, multiplier = trace(first - step), trace(first), trace(step)
    while True:
        yield current
        previous, current = current, (current * multiplier - previous) % n
