import functools
import itertools
import math
import random

import pytest
from gmpy2 import jacobi
from hypothesis import given, settings
from hypothesis import strategies as st

import bigroot
from bigroot import OutOfReachError, kth_root, kth_roots, sqrt_mod
from bigroot._base import limits
from bigroot._roots import prime as prime_roots
from tests.support import (
    CARMICHAELS,
    RSA,
    RSA_P,
    RSA_Q,
    power,
    prime,
    prime_one_mod,
    roots_by_value,
)


def check_every_value(k, m, values=None):
    table = roots_by_value(k, m)
    for a in values or range(m):
        expected, roots, x = table[a], kth_roots(a, k, m), kth_root(a, k, m)
        assert (roots.count, sorted(roots)) == (len(expected), expected), (a, k, m)
        assert x in (expected or [None]), (a, k, m)
        lo, hi = a // 3, m - a // 4
        assert list(roots.between(lo, hi)) == [x for x in expected if lo <= x < hi], (a, k, m)


@pytest.mark.parametrize("k", [-2, -1, 0, 1, 2, 3, 4, 6, 10, 27, 2**70 * 45])
def test_every_small_modulus_by_brute_force(k):
    for m in range(1, 201):
        check_every_value(k, m)


@pytest.mark.parametrize("m", [2**11, 3**7, 5**5, 7**4, 2**5 * 3**4, 1153, 1459, 1729])
def test_deeper_prime_powers_by_brute_force(m):
    for k in 2, 3, 5, 8, 9, 14, 25, 96, 486:
        check_every_value(k, m, roots_by_value(k, m).keys() | range(50))


def test_sqrt_mod_by_brute_force():
    for m in range(1, 100):
        table = roots_by_value(2, m)
        for a in range(-m, m):
            assert sqrt_mod(a, m) in ([x for x in table[a % m] if x <= m - x] or [None])


STEPS = [2, 2**33, 2**100 * 9, 3**77, 720720**2, 257**3, 65537, 65537**2, 1000003**2 * 49]


@functools.cache
def shaped_prime(bits, step):
    return prime_one_mod(random.Random(0), bits, step)


primes = st.builds(shaped_prime, st.sampled_from([12, 62, 256, 600]), st.sampled_from(STEPS))
exponents = st.lists(st.sampled_from([-1, 2, 2, 3, 7, 9, 257, 65537, 720720, 1000003]), max_size=4)


def check_constructed(x, k, m, factors=None):
    if k < 0 and math.gcd(x, m) > 1:
        k = -k
    a = power(x, k, m)
    roots = kth_roots(a, k, m, factors=factors)
    sample = list(itertools.islice(roots, 20))
    assert x % m in roots
    assert len(set(sample)) == min(20, roots.count)
    for root in kth_root(a, k, m, factors=factors), *sample:
        assert (0 <= root < m, power(root, k, m)) == (True, a)
    return roots


@given(primes, exponents, st.randoms(use_true_random=False))
def test_constructed_roots_modulo_a_prime(p, ks, rng):
    k, a = math.prod(ks), rng.randrange(1, p)
    assert check_constructed(rng.randrange(1, p), k, p).count == math.gcd(k, p - 1)
    assert (kth_root(a, k, p) is None) == (power(a, (p - 1) // math.gcd(k, p - 1), p) != 1)


@settings(max_examples=60)
@given(
    st.dictionaries(primes | st.sampled_from([2, 3, 7, 257]), st.integers(1, 3), max_size=3),
    exponents,
    st.integers(0, 2**32),
)
def test_constructed_roots_modulo_anything(powers, ks, seed):
    rng, m = random.Random(seed), math.prod(p**e for p, e in powers.items())
    shared = rng.choice([1, *powers])
    check_constructed(rng.randrange(m) * rng.choice([1, shared]), math.prod(ks) * shared, m, powers)


@pytest.mark.parametrize("step", [27, 2**500, 65537**2])
def test_2048_bits(step, rng):
    p = prime_one_mod(rng, 2048, step)
    check_constructed(rng.randrange(p), 2 * 3 * 65537, p)


@pytest.mark.parametrize(("p", "e"), [(2, 5000), (3, 3000), (2**61 - 1, 40), (2**127 - 1, 9)])
def test_high_prime_powers(p, e, rng):
    for k in 2, 3, 5 * p, p**3 * 6, rng.getrandbits(300):
        check_constructed(rng.randrange(p**e) * p + 1 + (p > 2), k, p**e)


@pytest.mark.parametrize("m", [*CARMICHAELS, 1093**2, 3511**2, 1033**3, 1031 * 1033])
def test_moduli_that_pass_for_primes(m, rng):
    for k in 2, 3, 4, 6, 36, m - 1, m, m + 2, 2 * m + 1:
        for _ in range(10):
            check_constructed(rng.randrange(m), k, m)


@pytest.mark.parametrize("q_bits", [20, 33])
def test_a_large_prime_whose_square_divides_p_minus_1(q_bits, rng):
    q = prime(rng, q_bits)
    p = prime_one_mod(rng, 256, q**3)
    assert check_constructed(rng.randrange(p), q, p).count == q
    assert kth_root(next(a for a in range(2, 9) if power(a, (p - 1) // q, p) != 1), q, p) is None


def test_a_search_is_refused_only_when_it_is_needed(rng):
    q = prime(rng, 100)
    p = prime_one_mod(rng, 256, q * q)
    a = power(rng.randrange(p), q, p)
    assert kth_roots(a, q, p).count == q
    assert kth_root(a + 1, q, p) is None
    assert power(kth_root(power(a, q, p), q, p), q, p) == power(a, q, p)
    with pytest.raises(OutOfReachError, match=r"10[01]-bit"):
        kth_root(a, q, p)


def test_an_rsa_modulus(monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_FACTORING", 0.05)
    c = power(RSA // 7, 65537, RSA)
    assert kth_root(c, 65537, RSA, factors=[RSA_Q]) == RSA // 7
    with pytest.raises(OutOfReachError, match=r"204[78]-bit cofactor.*factors="):
        kth_root(c, 65537, RSA)  # the earlier hint is not remembered
    assert kth_root(12345**3, 3, RSA) == 12345
    assert kth_root(-27, 3, RSA) == RSA - 3
    non_square = next(a for a in range(2, 99) if jacobi(a, RSA) == -1)
    assert kth_root(non_square, 6, 4 * RSA) is None
    assert not kth_roots(non_square, 2, RSA)
    assert kth_root(2, 3, 7 * RSA_P * RSA_Q) is None  # 7 settles it


def test_a_prime_whose_group_is_nearly_all_twos(rng):
    p, x = 3 * 2**2208 + 1, rng.getrandbits(2200)
    assert sqrt_mod(x * x % p, p) == x
    a = power(x, 24, p)
    root = kth_root(a, 24, p)
    assert power(root, 24, p) == a
    with bigroot.settings(memory=2**10):  # too little for a chain of squares
        bigroot.clear_caches()
        assert kth_root(a, 24, p) == root


@pytest.mark.parametrize("m", [12289 * 18433, 12289 * 40961, 2**32 + 1, 65537 * 786433])
def test_square_roots_modulo_a_composite_with_many_twos_in_m_minus_1(m, rng):
    squares = [power(rng.randrange(m), 2, m) for _ in range(200)]
    warm = [sqrt_mod(a, m) for a in squares]
    assert [x * x % m for x in warm] == squares
    assert [bigroot.clear_caches() or sqrt_mod(a, m) for a in squares] == warm


@pytest.mark.parametrize(("k", "step"), [(2, 2), (2, 8), (3, 27), (5, 5), (6, 2**9 * 27)])
def test_a_run_of_calls_on_one_prime_gives_what_first_calls_give(k, step, rng):
    p = prime_one_mod(rng, 256, step)
    powers = [power(rng.randrange(p), k, p) for _ in range(20)]
    values = [*powers, *(rng.randrange(p) for _ in range(9)), 12345**k, 0, 1, -1, p, p + powers[0]]
    warm = [kth_root(a, k, p) for a in values]
    assert [power(x, k, p) for x in warm[:20]] == powers
    for arguments in (float(powers[0]), k, p), (powers[0], float(k), p):
        with pytest.raises(TypeError):
            kth_root(*arguments)
    with pytest.raises(bigroot.InputError):
        kth_root(powers[0], k, p, factors=[2])
    assert [bigroot.clear_caches() or kth_root(a, k, p) for a in values] == warm


def test_a_run_of_lucky_calls_does_not_make_a_composite_prime():
    m = (2**61 - 1) * (2**89 - 1)
    assert [kth_root(m - 1, 1001, m) for _ in range(3)] == [m - 1] * 3
    assert power(kth_root(a := power(5, 1001, m), 1001, m), 1001, m) == a


@pytest.mark.parametrize(("k", "step"), [(6, 36), (12, 2**4 * 27), (30, 2**30 * 3**9 * 125)])
def test_every_way_to_correct_an_error_picks_the_same_root(k, step, rng, monkeypatch, use_twins):
    p = prime_one_mod(rng, 128, step)
    values = [power(rng.randrange(p), k, p) for _ in range(30)]
    expected = [kth_root(a, k, p) for a in values]
    monkeypatch.setattr(prime_roots, "WALKED_ERRORS", 0)
    use_twins()
    assert [kth_root(a, k, p) for a in values] == expected
