"""Primality and factoring below 2^64, against a sieve and against numbers of known make."""

import math
from collections import Counter

import gmpy2
import pytest

from bigroot._kernels import word
from tests.support import needs_c, prime, pseudoprimes

pytestmark = needs_c


def test_every_number_against_a_sieve():
    size = 300_000
    composites = {n for p in range(2, math.isqrt(size) + 1) for n in range(p * p, size, p)}
    assert {n for n in range(-9, size) if word.is_prime(n)} == set(range(2, size)) - composites


@pytest.mark.parametrize("bits", [31, 32, 63, 64])
def test_the_numbers_around_a_power_of_two(bits):
    for n in range(2**bits - 5000, min(2**bits + 5000, 2**64)):
        assert word.is_prime(n) is gmpy2.is_prime(n), n


def test_numbers_that_pass_half_of_the_test(rng):
    from_the_literature = [1093**2, 3511**2, 3215031751, 341550071728321, 3825123056546413051]
    assert not any(map(word.is_prime, [*from_the_literature, *pseudoprimes(rng, 25)]))


@pytest.mark.parametrize(
    "sizes",
    [
        *((bits, bits) for bits in (11, 12, 16, 20, 22, 24, 26, 30, 32)),
        *((12, 51), (20, 43), (15, 15, 15), (21, 21, 21), (15, 15, 16, 16), (12,) * 5),
    ],
)
def test_products_of_primes_of_given_sizes(sizes, rng):
    for _ in range(150):
        primes = sorted(prime(rng, bits) for bits in sizes)
        assert list(word.factorize(math.prod(primes)).items()) == list(Counter(primes).items())


def test_powers_of_the_primes_around_the_end_of_trial_division(rng):
    for p in 2039, 2053, 2063, 7129, *(prime(rng, bits) for bits in range(12, 32)):
        for e in range(1, 6):
            for q in 2, 2069, 65537:
                if p**e * q < 2**64:
                    assert word.factorize(p**e * q) == {p: e, q: 1}
