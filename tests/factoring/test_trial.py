import math

import pytest
from gmpy2 import comb, fac, is_prime, mpz

from bigroot import factorize
from bigroot._factoring.primes import primes_up_to
from bigroot._factoring.trial import divide_out, divide_up_to, trial_divide
from tests.support import RSA, prime


def in_factorial(p, n):
    """Legendre's formula."""
    return n // p + in_factorial(p, n // p) if n else 0


def test_the_primes_up_to_every_small_bound():
    for bound in range(1, 300):
        assert list(primes_up_to(bound)) == [n for n in range(bound + 1) if is_prime(n)]


@pytest.mark.parametrize("bound", [1, 2, 7, 30, 1024, 5000])
def test_small_numbers_by_brute_force(bound):
    for n in *range(1, 2000), 1031 * 1033, 1021 * 4999**2, 4993 * 4999 * 5003:
        expected, rest = {}, n
        for p in range(2, min(n, bound) + 1):
            while rest % p == 0:
                expected[p], rest = expected.get(p, 0) + 1, rest // p
        found, left = divide_up_to(mpz(n), bound)
        assert (list(found.items()), left) == (list(expected.items()), rest)


def test_a_factorial_and_a_binomial():
    expected = {p: in_factorial(p, 20_000) for p in primes_up_to(20_000)}
    assert trial_divide(fac(20_000) * RSA) == (expected, RSA)
    exponents = (
        (p, in_factorial(p, 200_000) - 2 * in_factorial(p, 100_000)) for p in primes_up_to(200_000)
    )
    assert list(factorize(comb(200_000, 100_000)).items()) == [(p, e) for p, e in exponents if e]


def test_dividing_out_composites_and_strangers(rng):
    exponents = {
        mpz(prime(rng, 40) * prime(rng, 40)): rng.choice([0, 1, 2, 3, 17]) for _ in range(99)
    }
    n = math.prod(d**e for d, e in exponents.items())
    assert divide_out(n * RSA, list(exponents)) == (exponents, RSA)
