"""The least logarithm in an interval, under any modulus, by the cheaper of BSGS and kangaroos."""

from gmpy2 import mpz

from bigroot._base.arguments import OrderHint
from bigroot._base.errors import confirm
from bigroot._base.limits import power, require
from bigroot._groups.bsgs import bsgs, bsgs_seconds
from bigroot._groups.kangaroo import kangaroo_seconds, meet, period_multiple
from bigroot._groups.plan import Plan, choose
from bigroot._units.cycle import study

KANGAROO_HANDICAP = 3  # kangaroos are slow to conclude that there is no logarithm


def interval_plan(m: mpz, width: mpz, *, order_known: bool) -> Plan:
    """How `interval_log` searches, and at what mean cost."""
    by_kangaroos = kangaroo_seconds(m, width, order_known=order_known)
    return choose(bsgs_seconds(m, width), by_kangaroos, KANGAROO_HANDICAP)


def interval_log(target: mpz, base: mpz, m: mpz, width: mpz, order: mpz | None) -> mpz | None:
    """The least x in [0, width) with base^x ≡ target, for a unit `base` of this `order`."""
    if target == 1:
        return mpz(0)
    width = min(width, order or m)
    plan = interval_plan(m, width, order_known=order is not None)
    advice = "Narrow the bounds=." if order else "Narrow the bounds=, or pass order=."
    require(plan.seconds, f"a search among 2^{width.bit_length() - 1} exponents", advice)
    if plan.by_walks:
        return kangaroo_log(target, base, m, width, order)
    return bsgs(target, base, m, width)


def kangaroo_log(target: mpz, base: mpz, m: mpz, width: mpz, order: mpz | None) -> mpz | None:
    """As `interval_log`, for a `width` of at most `order`."""
    relation = meet(target, base, m, width, order_known=order is not None)
    if relation is None:
        return None
    u, v = map(mpz, relation)
    if v == 0:
        return interval_log(target, base, m, width, _order_dividing(abs(u), base, m))
    x = -u * v
    confirm(power(base, x, m) == target)
    # An order up to this bound would put another logarithm in the interval, before x.
    if order is None and x and (multiple := period_multiple(base, m, x if x > 0 else width - x)):
        order = _order_dividing(multiple, base, m)
    if order:
        x %= order
    return x if 0 <= x < width else None


def _order_dividing(multiple: mpz, base: mpz, m: mpz) -> mpz:
    return study(base, m, OrderHint(multiple, ()), ()).order
