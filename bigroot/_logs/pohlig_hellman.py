"""A logarithm modulo each prime power of the base's order (Pohlig and Hellman, 1978).

A prime q may divide the order modulo several primes of m. It is solved only where its power is
highest, so the result is necessary but not sufficient: the caller checks it.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from gmpy2 import mpz

from bigroot._base.cache import cache
from bigroot._base.congruences import Congruence, intersect
from bigroot._base.limits import affordable, power, require
from bigroot._groups.powers import cofactor_powers
from bigroot._groups.prime_order import ALWAYS_BSGS, search_plan
from bigroot._groups.sylow import Logarithm, sylow_log
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED
from bigroot._logs.index.logarithm import index_log, index_seconds
from bigroot._logs.p_adic import lift_log
from bigroot._units.cycle import Component, Cycle, Subgroup

ADVICE = "Pass bounds=(lo, hi) if the exponent is small."


class Part(NamedTuple):
    seconds: float
    by_index_calculus: bool
    subgroup: Subgroup
    component: Component

    @property
    def order(self) -> mpz:
        return self.subgroup.q**self.subgroup.e


def parts_of(cycle: Cycle) -> list[Part]:
    """One part for each prime of the order that no p-adic logarithm settles, cheapest first."""
    lifted = {lift.p: lift.order for lift in cycle.lifts}
    best: dict[mpz, Part] = {}
    for component in sorted(cycle.components, key=lambda component: component.modulus):
        for subgroup in component.subgroups:
            q, e = subgroup.q, subgroup.e
            if q**e > lifted.get(q, 1) and (q not in best or e > best[q].subgroup.e):
                best[q] = _plan(subgroup, component)
    return sorted(best.values(), key=lambda part: part.seconds)


def _plan(subgroup: Subgroup, component: Component) -> Part:
    if subgroup.q <= ALWAYS_BSGS:
        return Part(0.0, False, subgroup, component)
    generic = subgroup.e * search_plan(component.modulus, subgroup.q).seconds
    index = index_seconds(component.modulus, subgroup.q)
    return Part(min(generic, index), index < generic, subgroup, component)


def may_be_power(a: mpz, cycle: Cycle) -> bool:
    """Whether the order of `a` divides that of the base, as far as is known. It must."""
    for modulus, multiple, subgroups, _ in cycle.components:
        excess = math.prod(s.size // s.q**s.e for s in subgroups)
        if multiple and power(a % modulus, multiple // excess, modulus) != 1:
            return False
    return True


def exponent_class(a: mpz, cycle: Cycle, parts: Sequence[Part]) -> Congruence | None:
    """The class of the logarithm of `a` modulo `parts` and the lifts, if it has a logarithm."""
    congruences = []
    for congruence in _congruences(a, cycle, parts):
        if congruence is None:
            return None
        congruences.append(congruence)
    return intersect(congruences)


def _congruences(a: mpz, cycle: Cycle, parts: Sequence[Part]) -> Iterator[Congruence | None]:
    for lift in cycle.lifts:
        yield lift_log(a, lift)
    targets: dict[mpz, mpz] = {}
    for m, group in groupby(sorted(parts, key=_modulus), _modulus):
        here = list(group)
        sizes = {part.subgroup.q: part.subgroup.size for part in here}
        reduced = power(a % m, here[0].component.multiple // math.prod(sizes.values()), m)
        targets.update(zip(sizes, cofactor_powers(reduced, [*sizes.values()], m), strict=True))
    # What will be refused comes first, so that no time goes into the rest.
    for part in sorted(parts, key=lambda part: affordable(part.seconds)):
        x = _solve(targets[part.subgroup.q], part)
        yield None if x is None else Congruence(mpz(x), part.order)


def _modulus(part: Part) -> mpz:
    return part.component.modulus


def _solve(target: mpz, part: Part) -> int | mpz | None:
    (q, e, _, generator), m = part.subgroup, part.component.modulus
    if target == 1:
        return 0
    if (x := word.discrete_log(target, generator, m)) is not DECLINED:
        return x
    if part.by_index_calculus:
        task = f"index calculus for a subgroup of {q.bit_length()}-bit order"
        require(part.seconds, f"{task} modulo a {m.bit_length()}-bit prime", ADVICE)
        return index_log(target, generator, m, q)
    key = "sylow", generator, m
    log: Logarithm | None = cache.get(key)
    if log is None:
        log = sylow_log(generator, q, e, m, ADVICE)
        cache.put(key, log, log.bytes)
    return log(target)
