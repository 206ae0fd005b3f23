"""The order of the unit group, and its exponent."""

from typing import SupportsIndex

from gmpy2 import lcm, mpz

from bigroot._base.arguments import FactorsArgument, known_divisors, positive
from bigroot._base.clock import timed
from bigroot._base.products import product
from bigroot._factoring.factorize import prime_powers


def prime_power_totient(p: mpz, e: int) -> mpz:
    return (p - 1) * p ** (e - 1)


@timed
def totient(m: SupportsIndex, *, factors: FactorsArgument = None) -> int:
    """Euler's φ(m): the number of units modulo `m`.

    >>> totient(100)
    40
    """
    modulus = positive(m, "m")
    powers = prime_powers(modulus, known_divisors(factors, modulus))
    return int(product(prime_power_totient(p, e) for p, e in powers))


@timed
def carmichael(m: SupportsIndex, *, factors: FactorsArgument = None) -> int:
    """Carmichael's λ(m): the least `n >= 1` with `a^n ≡ 1 (mod m)` for every unit `a`.

    >>> carmichael(100)
    20
    """
    modulus = positive(m, "m")
    powers = prime_powers(modulus, known_divisors(factors, modulus))
    return int(lcm(*(prime_power_totient(p, e - 1 if p == 2 and e > 2 else e) for p, e in powers)))
