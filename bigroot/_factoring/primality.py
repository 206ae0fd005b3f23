"""The Baillie–PSW test: Miller–Rabin to base 2, then a strong Lucas test.

It is exact below 2^64, and no composite is known to pass it (Baillie and Wagstaff, 1980).
"""

from typing import SupportsIndex

import gmpy2
from gmpy2 import gcd, is_strong_prp, is_strong_selfridge_prp, mpz, primorial

from bigroot._base.arguments import integer
from bigroot._base.cache import cache, number_bytes
from bigroot._base.clock import check, timed
from bigroot._base.errors import OutOfReachError
from bigroot._base.limits import power_seconds
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED

MAX_TESTED_BITS = 32768
SMALL_PRIMES = primorial(1024)

# From 6.2 on, GMP's test with 24 rounds is exactly Baillie–PSW, at half the cost of gmpy2's own.
_GMP_HAS_BAILLIE_PSW = tuple(map(int, gmpy2.mp_version().split()[1].split(".")[:2])) >= (6, 2)


def primality_seconds(n: mpz) -> float:
    return 4 * power_seconds(n, n)


def passes_baillie_psw(n: mpz) -> bool:
    """Whether `n` is prime."""
    if n.bit_length() <= 64:
        return n > 1 and _test(n) if (answer := word.is_prime(n)) is DECLINED else answer
    if n < 0 or gcd(n, SMALL_PRIMES) > 1:
        return False
    verdict: bool | None = cache.get(("prime", n))
    if verdict is not None:
        return verdict
    if n.bit_length() > MAX_TESTED_BITS:
        raise OutOfReachError(
            f"a primality test on {n.bit_length()} bits is out of reach: "
            f"the limit is {MAX_TESTED_BITS} bits."
        )
    check()
    return cache.put(("prime", n), _test(n), number_bytes(n))


def _test(n: mpz) -> bool:
    if _GMP_HAS_BAILLIE_PSW:
        return gmpy2.is_prime(n, 24)
    return n == 2 or (n % 2 == 1 and is_strong_prp(n, 2) and is_strong_selfridge_prp(n))


def is_prime(n: SupportsIndex) -> bool:
    """Whether `n` is prime, by the Baillie–PSW test. False below 2.

    >>> is_prime(2**127 - 1), is_prime(561)
    (True, False)
    """
    if (answer := word.is_prime(n)) is not DECLINED:
        return answer
    return _is_prime(n)


@timed
def _is_prime(n: SupportsIndex) -> bool:
    return passes_baillie_psw(integer(n, "n"))
