"""Trial division, by one gcd with the product of all the primes up to a bound.

Where very many of them divide n, remainder trees tell which, and how often.
"""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import compress

from gmpy2 import gcd, is_prime, mpz, primorial, remove

from bigroot._base.clock import check
from bigroot._base.products import product, remainders
from bigroot._factoring.primes import primes_up_to

LEAST_BOUND, FIRST_BOUND, MOST_BOUND = 2**10, 2**13, 2**22
GROWTH = 4  # of the bound, for as long as a number looks smooth
MANY = 32  # primes from one stage make a number look smooth
# Up to these sizes, taking each prime in turn beats a tree: to tell which divide, and how often.
SCANNED_BITS, REMOVED_BITS = 2**11, 2**14
BLOCK = 32  # primes that share a leaf of the tree

_primorial = lru_cache(maxsize=16)(primorial)


def trial_divide(n: mpz) -> tuple[dict[mpz, int], mpz]:
    """The smallest primes of `n >= 1` with their exponents, ascending, and what remains."""
    bound = min(FIRST_BOUND, worthwhile_bound(n))
    found, n = divide_up_to(n, bound)
    more = found
    while len(more) >= MANY and (bound := GROWTH * bound) <= worthwhile_bound(n):
        more, n = divide_up_to(n, bound)
        found |= more
    return found, n


def divide_up_to(n: mpz, bound: int) -> tuple[dict[mpz, int], mpz]:
    """The primes of `n >= 1` up to `bound` with their exponents, ascending, and what remains."""
    check()
    if (radical := gcd(n, _primorial(bound))) == 1:
        return {}, n
    found, n = dict.fromkeys(_primes_of(radical, bound), 1), n // radical
    if (repeated := gcd(n, radical)) > 1:
        repeats, n = divide_out(n, _primes_of(repeated, bound))
        found |= {p: 1 + e for p, e in repeats.items()}
    return found, n


def divide_out(n: mpz, divisors: list[mpz]) -> tuple[dict[mpz, int], mpz]:
    """How often each of the coprime `divisors` goes into `n`, and what remains."""
    found, limit = dict.fromkeys(divisors, 0), 2
    while len(divisors) > MANY and n.bit_length() > REMOVED_BITS:
        # n modulo d^limit shows every exponent below the limit. The others wait for a higher one.
        rests = remainders(n, [d**limit for d in divisors])
        settled = {d: remove(rest, d)[1] for d, rest in zip(divisors, rests, strict=True) if rest}
        n //= product(d**e for d, e in settled.items())
        found |= settled
        divisors, limit = [d for d in divisors if d not in settled], 2 * limit
    for d in divisors:
        check()
        n, found[d] = remove(n, d)
    return found, n


def worthwhile_bound(n: mpz) -> int:
    """A power of 2 at which the gcd, with its primorial, costs less than a primality test."""
    bits = n.bit_length()
    if bits < 64:  # where what the least bound leaves is split in microseconds
        return LEAST_BOUND
    return 1 << min(max(128 * bits, bits * bits // 32), MOST_BOUND).bit_length() - 1


def _primes_of(radical: mpz, bound: int) -> list[mpz]:
    """The primes of a product of distinct primes up to `bound`, ascending."""
    if radical.bit_length() > SCANNED_BITS:
        return [*map(mpz, _dividing_by_tree(radical, primes_up_to(bound)))]
    primes = primes_up_to(LEAST_BOUND if radical < LEAST_BOUND**2 else bound)
    found, divisors = [], _dividing(radical, primes)
    while radical > 1:
        is_last = radical <= bound and is_prime(radical)
        found.append(radical if is_last else mpz(next(divisors)))
        radical //= found[-1]
    return found


def _dividing(n: mpz, primes: Sequence[int]) -> Iterator[int]:
    return compress(primes, map(n.is_divisible, primes))


def _dividing_by_tree(n: mpz, primes: Sequence[int]) -> Iterator[int]:
    blocks = [primes[i : i + BLOCK] for i in range(0, len(primes), BLOCK)]
    rests = remainders(n, [mpz(math.prod(block)) for block in blocks])
    for rest, block in zip(rests, blocks, strict=True):
        yield from _dividing(rest, block)
