"""The textbook methods against brute force, and the fast path against them."""

import math
import random

import pytest
from gmpy2 import next_prime

import bigroot
from bigroot import classic
from tests.support import roots_by_value


def least_exponents(base, m):
    return {pow(base, x, m): x for x in reversed(range(m + 1))}


def mixed_modulus(rng, bits):
    """A product of up to three prime powers, each of at most about `bits` bits."""
    primes = {int(next_prime(rng.getrandbits(rng.choice([1, 2, 4, 8, bits])))) for _ in range(3)}
    return math.prod(p ** rng.randint(1, max(1, bits // p.bit_length())) for p in sorted(primes))


def test_public_names():
    assert classic.__all__ == ["bsgs", "extended_bsgs", "index_table", "kth_roots"]


def test_logarithms_match_brute_force():
    for m in range(1, 41):
        for base in range(m):
            expected = least_exponents(base, m)
            assert classic.index_table(base, m) == expected
            for a in range(m):
                assert classic.extended_bsgs(a, base, m) == expected.get(a), (a, base, m)
                if math.gcd(base, m) == 1:
                    assert classic.bsgs(a, base, m) == expected.get(a), (a, base, m)


@pytest.mark.parametrize("k", [-2, -1, 0, 1, 2, 3, 4, 6, 9, 6**40])
def test_roots_match_brute_force(k):
    for m in [*range(1, 65), 81, 125, 128, 216]:
        expected = roots_by_value(k, m)
        for a in range(m):
            assert classic.kth_roots(a, k, m) == expected[a], (a, k, m)


def test_arguments_are_reduced_and_results_are_plain_integers():
    results = [
        classic.bsgs(5 - 401, 2 + 401, 401),
        classic.extended_bsgs(16 + 40, 6 - 40, 40),
        *classic.kth_roots(-1, 2, 5),
        *classic.index_table(-1, 7),
    ]
    assert results == [48, 3, 2, 3, 1, 6]
    assert {type(result) for result in results} == {int}


def test_a_primitive_root_modulo_p_may_fail_modulo_its_square():
    p = 40487  # 5 is its least primitive root, and 5^(p-1) ≡ 1 modulo p²
    assert classic.kth_roots(123456**2, 2, p * p) == [123456, p * p - 123456]


@pytest.mark.parametrize("function", [classic.bsgs, classic.extended_bsgs, classic.kth_roots])
def test_bad_arguments(function):
    with pytest.raises(TypeError, match="a must be an integer"):
        function(2.0, 3, 7)
    with pytest.raises(bigroot.InputError, match="m must be at least 1"):
        function(2, 3, 0)


def test_bsgs_needs_a_unit():
    with pytest.raises(bigroot.InputError, match="extended_bsgs"):
        classic.bsgs(4, 2, 12)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (classic.index_table, (3, 2**31 - 1)),
        (classic.bsgs, (5, 3, 2**127 - 1)),
        (classic.extended_bsgs, (36, 6, 4 * (2**127 - 1))),
        (classic.kth_roots, (8, 3, 2**2203 - 1)),
        (classic.kth_roots, (1, 0, 2**100)),
        (classic.kth_roots, (0, 2, 2**100)),
        (classic.kth_roots, (3**100, 2, 3**101)),
        (classic.kth_roots, (1, 2**16, 65537 * 786433)),
    ],
)
def test_what_cannot_fit_is_refused(function, arguments):
    with pytest.raises(bigroot.OutOfReachError, match="memory setting"):
        function(*arguments)


def test_the_memory_setting_moves_the_limit():
    assert classic.bsgs(5**7, 5, 10**9 + 7) == 7
    with bigroot.settings(memory=2**16), pytest.raises(bigroot.OutOfReachError):
        classic.bsgs(5**7, 5, 10**9 + 7)


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (classic.index_table, (2, 1000003)),
        (classic.bsgs, (5, 3, 10**12 + 39)),
        (classic.extended_bsgs, (0, 2, 2**100000)),
        (classic.kth_roots, (8, 3, 10**12 + 39)),
        (classic.kth_roots, (0, 2, 2**42)),
    ],
)
def test_the_timeout_is_honoured(function, arguments):
    with bigroot.settings(timeout=0.001), pytest.raises(bigroot.DeadlineError):
        function(*arguments)


def test_the_fast_roots_agree():
    rng = random.Random("roots")
    for _ in range(200):
        m = mixed_modulus(rng, 22)
        k = rng.choice([2, 3, 4, 5, 6, 8, 9, 12])
        x = rng.randrange(m)
        for a in x, pow(x, k, m):
            roots = bigroot.kth_roots(a, k, m)
            if roots.count < 10**4:
                expected = classic.kth_roots(a, k, m)
                assert list(roots.between()) == expected, (a, k, m)
                assert bigroot.kth_root(a, k, m) in (expected or [None]), (a, k, m)


def test_the_fast_logarithms_agree():
    rng = random.Random("logarithms")
    for _ in range(200):
        m = rng.choice([mixed_modulus(rng, 9), int(next_prime(rng.getrandbits(24)))])
        base, x = rng.randrange(m), rng.randrange(m)
        for a in x, pow(base, x, m):
            expected = classic.extended_bsgs(a, base, m)
            assert bigroot.discrete_log(a, base, m) == expected, (a, base, m)
