"""The order of one element."""

from typing import SupportsIndex

from gmpy2 import gcd, is_prime, lcm, mpz, powmod

from bigroot._base.arguments import (
    Divisors,
    FactorsArgument,
    OrderArgument,
    OrderHint,
    integer,
    known_divisors,
    known_order,
    positive,
)
from bigroot._base.clock import check, timed
from bigroot._base.errors import OutOfReachError
from bigroot._base.products import product
from bigroot._factoring.factorize import prime_powers
from bigroot._factoring.pieces import coprime_part
from bigroot._factoring.trial import trial_divide
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED
from bigroot._units.cycle import check_order, false_order, lift_of, study


def multiplicative_order(
    a: SupportsIndex,
    m: SupportsIndex,
    *,
    order: OrderArgument = None,
    factors: FactorsArgument = None,
) -> int | None:
    """The least `n >= 1` with `a^n ≡ 1 (mod m)`, or `None` if `a` is not a unit.

    `order` is any multiple of the answer, as an integer or as `{factor: exponent}`; with it,
    neither `m` nor `p-1` has to be factored. `factors` is any divisors of `m` that you know.

    >>> multiplicative_order(10, 7 * 13)
    6
    """
    if order is None and factors is None and (n := word.multiplicative_order(a, m)) is not DECLINED:
        return n
    return _multiplicative_order(a, m, order, factors)


@timed
def _multiplicative_order(
    a: SupportsIndex, m: SupportsIndex, order: OrderArgument, factors: FactorsArgument
) -> int | None:
    modulus = positive(m, "m")
    x, hint, divisors = integer(a, "a"), known_order(order), known_divisors(factors, modulus)
    coprime = coprime_part(modulus, x)
    if coprime == modulus:
        return int(_order(x % modulus, modulus, hint, divisors))
    if hint:
        check_order(x % coprime, coprime, hint, divisors)
    return None


def _order(x: mpz, m: mpz, hint: OrderHint | None, divisors: Divisors) -> mpz:
    if isinstance(n := word.multiplicative_order(x, m), int):
        if hint and hint.n % n:
            raise false_order(hint)
        return mpz(n)
    small, rest = trial_divide(m)
    order = _smooth_order(x, small)
    if hint and hint.n % order:
        raise false_order(hint)
    try:
        return lcm(order, study(x % rest, rest, hint, divisors).order)
    except OutOfReachError as refusal:
        found = product(mpz(p) ** e for p, e in refusal.factors.items())
        if refusal.cofactor and found * refusal.cofactor == rest:  # it is about m, and not p-1
            refusal.factors = {int(p): e for p, e in small.items()} | refusal.factors
        raise


def _smooth_order(x: mpz, powers: dict[mpz, int]) -> mpz:
    """The order of `x` modulo a product of small primes, most of which add nothing to it."""
    order = mpz(1)
    for p, e in powers.items():
        check()
        shared = gcd(order, p - 1)
        if (y := powmod(x, shared, p)) != 1:
            order *= _order_dividing((p - 1) // shared, y, p)
        if e > 1:
            sign_order = 2 if p == 2 and x % 4 == 3 else 1
            order = lcm(order, lift_of(x, p, e).order, sign_order)
    return order


def _order_dividing(multiple: mpz, y: mpz, p: mpz) -> mpz:
    """The order of `y`, which is not 1."""
    if is_prime(multiple):
        return multiple
    if isinstance(n := word.multiplicative_order(y, p), int):
        return mpz(n)
    for q, _ in prime_powers(multiple):
        while multiple % q == 0 and powmod(y, multiple // q, p) == 1:
            multiple //= q
    return multiple
