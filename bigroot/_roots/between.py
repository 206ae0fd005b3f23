"""The roots in an interval, ascending.

Testing each candidate costs a power. The other way meets in the middle: the roots are the sums
u + v modulo a period, so with the v sorted, a binary search for each u finds those in a window.
That costs about √count where the CRT parts split evenly. A scan of the whole set is the case of
a single v, and an arithmetic progression that of a single u and v.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import chain

from gmpy2 import mpz

from bigroot._base.cache import number_bytes
from bigroot._base.clock import report
from bigroot._base.congruences import Congruence, intersect
from bigroot._base.errors import DeadlineError, OutOfReachError, abbreviate
from bigroot._base.limits import affordable, power, power_seconds, product_seconds, require, steps
from bigroot._base.settings import current_settings
from bigroot._roots.prime_power import LocalRoots
from bigroot._roots.sums import Terms, class_terms, coset_terms, sums

SMALL_WINDOW = 1024  # roots in a window, at least; also the size of a set that is simply sorted
TEST_BATCH_SECONDS = 0.01
ADVICE = "Narrow the interval, or iterate over the set, which needs no order."


def ascending(
    a: mpz, k: mpz, m: mpz, parts: Sequence[LocalRoots], period: mpz, lo: int, hi: int
) -> Iterator[list[int]]:
    """The x in [lo, hi) with x^k ≡ a (mod m), in batches, some of them empty."""
    room = max(16, current_settings().memory // number_bytes(m) // 4)
    streamed, tabled = _halves([part for part in parts if part.classes > 1], room)
    meeting = (steps(_size(streamed)) + _size(tabled)) * 3 * product_seconds(period)
    meeting += sum(3 * power_seconds(part.p, part.p) for part in streamed + tabled)

    # Only the members of one progression can be roots, and one in `gap` of those is.
    progression = _progression([part for part in parts if part.classes == 1])
    first, stride = int(progression.first_from(mpz(lo))), int(progression.modulus)
    candidates, gap = range(first, hi, stride), int(period) // stride // _size(parts)
    count, test = max(0, -((first - hi) // stride)), power_seconds(k, m)

    if steps(min(count, gap)) * test < meeting:
        # Testing yields its first roots sooner. It goes on until it has cost what meeting would.
        require(steps(min(count, gap)) * test, _task(parts), ADVICE)
        tested = int(meeting / test) if affordable(meeting) else count
        yield from _test(candidates[:tested], a, k, m)
        if tested >= count:
            return
        candidates, count = candidates[tested:], count - tested
    require(meeting, _task(parts), ADVICE)
    try:
        us = [class_terms(part, period) for part in streamed]
        vs = [class_terms(part, period) for part in tabled]
        vs.append(coset_terms(progression.residue, mpz(1), 1, progression.modulus, period))
    except OutOfReachError as error:  # no root could be computed, but they can still be recognized
        if isinstance(error, DeadlineError) or not affordable(steps(min(count, gap)) * test):
            raise
        yield from _test(candidates, a, k, m)
    else:
        yield from _meet(us, vs, int(period), candidates.start, hi, room)


def _size(parts: Sequence[LocalRoots]) -> int:
    return math.prod(int(part.classes) for part in parts)


def _task(parts: Sequence[LocalRoots]) -> str:
    return f"putting {abbreviate(_size(parts))} classes of roots in order"


def _halves(parts: Sequence[LocalRoots], room: int) -> tuple[list[LocalRoots], list[LocalRoots]]:
    """The parts to stream and those to table: about even, with the table within `room`."""
    total = _size(parts)
    limit = min(room, max(SMALL_WINDOW, 2 * math.isqrt(total)))
    streamed, tabled, size = [], [], mpz(1)
    for part in sorted(parts, key=lambda part: -part.classes):
        if size * part.classes <= limit:
            tabled.append(part)
            size *= part.classes
        else:
            streamed.append(part)
    return streamed, tabled


def _progression(parts: Sequence[LocalRoots]) -> Congruence:
    """The roots of `parts` that have one class each."""
    found = intersect(Congruence((part.one() or mpz(0)) % part.step, part.step) for part in parts)
    assert found is not None
    return found


def _test(candidates: range, a: mpz, k: mpz, m: mpz) -> Iterator[list[int]]:
    size = math.ceil(TEST_BATCH_SECONDS / power_seconds(k, m))
    while candidates:
        yield [x for x in candidates[:size] if power(mpz(x), k, m) == a]
        candidates = candidates[size:]


def _meet(
    us: list[Terms], vs: list[Terms], period: int, lo: int, hi: int, room: int
) -> Iterator[list[int]]:
    table = sorted(chain.from_iterable(sums(vs, period)))
    streamed = math.prod(terms.size for terms in us)
    # Each window costs a pass over the u, so it should hold about as many roots as there are u.
    wanted = min(room // 2, max(SMALL_WINDOW, 4 * streamed))
    while lo < hi:
        end = min(hi, lo + max(1, wanted * period // (streamed * len(table))))
        found: list[int] = []
        done = 0
        for batch in sums(us, period):
            report("putting roots in order", (done := done + len(batch)) / streamed)
            for u in batch:
                rest = (lo - u) % period
                origin, i = lo - rest, bisect_left(table, rest)
                while True:
                    if i == len(table):
                        origin, i = origin + period, 0
                    if (x := origin + table[i]) >= end:
                        break
                    found.append(x)
                    i += 1
                if len(found) > room:  # the roots crowd here, so close the window early
                    found.sort()
                    end = found[room // 2]
                    del found[room // 2 :]
        yield sorted(found)
        lo = end
