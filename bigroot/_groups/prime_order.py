"""Logarithms in a subgroup of prime order, by the cheaper of BSGS and rho."""

from gmpy2 import mpz

from bigroot._base.limits import power, require
from bigroot._groups.bsgs import bsgs, bsgs_seconds
from bigroot._groups.rho_log import rho_log, rho_seconds

# A table also serves later searches, and its cost varies less, so rho has to win by this factor.
RHO_HANDICAP = 2
ALWAYS_BSGS = 2**24  # up to this order, BSGS takes less time than the estimates would


def search_seconds(m: mpz, q: mpz) -> float:
    """The mean cost of `prime_order_log`."""
    return min(bsgs_seconds(m, q), rho_seconds(m, q))


def prime_order_log(target: mpz, base: mpz, m: mpz, q: mpz, advice: str) -> mpz | None:
    """The logarithm of `target` to a `base` of prime order `q`. A refusal gives `advice`."""
    if target == 1:
        return mpz(0)
    if power(target, q, m) != 1:
        return None
    if q <= ALWAYS_BSGS:
        return bsgs(target, base, m, q)
    require(search_seconds(m, q), f"a search in a subgroup of {q.bit_length()}-bit order", advice)
    if RHO_HANDICAP * rho_seconds(m, q) < bsgs_seconds(m, q):
        return rho_log(target, base, m, q)
    return bsgs(target, base, m, q)
