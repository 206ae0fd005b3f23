"""Pollard's rho method for logarithms (1978): about 1.25√q steps in a group of prime order q."""

import math

from gmpy2 import invert, mpz

from bigroot._base.errors import confirm
from bigroot._base.limits import power
from bigroot._factoring.primality import MAX_TESTED_BITS, passes_baillie_psw
from bigroot._groups.collisions import find_relation, walk_seconds

# A walk cannot show that there is no logarithm. But if there is one, 12√q steps miss it with
# chance about e^-72, which is below 2^-100.
MOST_STEPS = 12


def rho_seconds(m: mpz, q: mpz) -> float:
    return walk_seconds(m, _expected_steps(int(q)))


def rho_log(target: mpz, base: mpz, m: mpz, q: mpz) -> mpz | None:
    """The logarithm of `target` to a `base` of prime order `q`. Requires target^q ≡ 1."""
    order = int(q)
    relation = find_relation(
        target,
        base,
        m,
        start=lambda rng: (rng.randrange(order), rng.randrange(order)),
        longest_jump=order - 1,
        useful=lambda u, v: v % order != 0,
        expected_steps=_expected_steps(order),
        most_steps=MOST_STEPS * (math.isqrt(order) + 16),
        label=f"rho in a {q.bit_length()}-bit subgroup",
    )
    if relation is None:  # which cannot be right where the units are cyclic
        confirm(m.bit_length() > MAX_TESTED_BITS or not passes_baillie_psw(m))
        return None
    x = -relation[0] * invert(relation[1], q) % q
    confirm(power(base, x, m) == target)
    return x


def _expected_steps(q: int) -> int:
    return 5 * math.isqrt(q) // 4
