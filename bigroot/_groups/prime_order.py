"""Logarithms in a subgroup of prime order, by the cheaper of BSGS and rho."""

from gmpy2 import mpz

from bigroot._base.limits import power, require
from bigroot._groups.bsgs import bsgs, bsgs_seconds
from bigroot._groups.plan import Plan, choose
from bigroot._groups.rho_log import rho_log, rho_seconds

# A table also serves later searches, and its cost varies less, so rho has to win by this factor.
RHO_HANDICAP = 2
ALWAYS_BSGS = 2**24  # up to this order, BSGS takes less time than the estimates would


def search_plan(m: mpz, q: mpz) -> Plan:
    """How `prime_order_log` searches, and at what mean cost."""
    return choose(bsgs_seconds(m, q), rho_seconds(m, q), RHO_HANDICAP)


def prime_order_log(target: mpz, base: mpz, m: mpz, q: mpz, advice: str) -> mpz | None:
    """The logarithm of `target` to a `base` of prime order `q`. A refusal gives `advice`."""
    if target == 1:
        return mpz(0)
    if power(target, q, m) != 1:
        return None
    if q <= ALWAYS_BSGS:
        return bsgs(target, base, m, q)
    plan = search_plan(m, q)
    require(plan.seconds, f"a search in a subgroup of {q.bit_length()}-bit order", advice)
    return (rho_log if plan.by_walks else bsgs)(target, base, m, q)
