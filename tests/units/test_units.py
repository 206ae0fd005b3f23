import math

import pytest
from gmpy2 import fac, is_prime, mpz

from bigroot import (
    InputError,
    OutOfReachError,
    carmichael,
    factorize,
    is_primitive_root,
    multiplicative_order,
    primitive_root,
    totient,
)
from bigroot._base import limits
from bigroot._base.arguments import OrderHint
from bigroot._units.cycle import glance
from tests.support import RSA, RSA_P, RSA_Q, power, prime, prime_one_mod


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    monkeypatch.setattr(limits, "LONGEST_FACTORING", 0.05)


def test_small_moduli_by_brute_force():
    for m in range(1, 171):
        units = [a for a in range(m) if math.gcd(a, m) == 1]
        orders = {a: next(n for n in range(1, m + 1) if pow(a, n, m) == 1 % m) for a in units}
        generators = [a for a in units if orders[a] == len(units)]
        assert (totient(m), carmichael(m)) == (len(units), max(orders.values()))
        for hint in None, 6 * len(units):
            assert primitive_root(m, order=hint) == min(generators, default=None)
            for a in range(m):
                assert multiplicative_order(a - m, m, order=hint) == orders.get(a), (a, m)
                assert is_primitive_root(a + m, m, order=hint) == (a in generators), (a, m)


def test_a_least_primitive_root_that_does_not_lift():
    assert (primitive_root(40487), primitive_root(40487**2)) == (5, 10)


def test_high_prime_powers_and_a_factorial():
    assert multiplicative_order(2, 3**12345) == totient(3**12345) == 2 * 3**12344
    assert multiplicative_order(10, 3**12345, order=3**12345) == 3**12343
    assert primitive_root(2 * 3**12345) == 5
    m = int(fac(1000))
    order = multiplicative_order(1009, m)
    assert power(1009, order, m) == 1
    assert all(power(1009, order // q, m) != 1 for q in (2, 3, 31, max(factorize(order))))


def test_the_order_hint_carries_the_factors_of_p_minus_1(rng):
    q, r = prime(rng, 300), prime(rng, 300)
    p = prime_one_mod(rng, 610, q * r)
    hint = {q: 1, (p - 1) // q: 1}
    g = primitive_root(p, order=hint)
    assert is_primitive_root(g, p, order=hint)
    assert multiplicative_order(power(g, q, p), p, order=hint) == (p - 1) // q
    assert multiplicative_order(power(g, q * r, p), p) == (p - 1) // q // r
    assert not is_primitive_root(4, p)
    for call in lambda: primitive_root(p), lambda: multiplicative_order(g, p):
        with pytest.raises(OutOfReachError, match="order="):
            call()


def test_an_unfactorable_modulus():
    assert primitive_root(RSA) is None
    assert not is_primitive_root(2, RSA)
    assert multiplicative_order(-1, RSA) == 2
    assert totient(RSA, factors=[RSA_P]) == (RSA_P - 1) * (RSA_Q - 1)
    with pytest.raises(OutOfReachError, match="factors="):
        carmichael(RSA)


def test_a_false_order_raises_even_where_the_answer_is_none():
    with pytest.raises(InputError, match="order"):
        multiplicative_order(2, 14, order=2)
    with pytest.raises(InputError, match="order"):
        primitive_root(15, order=4)


def test_an_order_modulo_a_primorial():
    primes = [p for p in range(2, 3001) if is_prime(p)]
    orders = (
        next(n for n in range(1, p) if (p - 1) % n == 0 and pow(3001, n, p) == 1) for p in primes
    )
    m, expected = math.prod(primes), math.lcm(*orders)
    assert (
        multiplicative_order(3001, m)
        == multiplicative_order(3001, m, order=6 * expected)
        == expected
    )
    with pytest.raises(InputError, match="order"):
        multiplicative_order(3001, m, order=expected // 2)


def test_an_order_splits_a_modulus_of_any_size():
    exponents = [2203, 2281]  # of Mersenne primes, modulo which 2 has that order
    m, phi = math.prod(2**e - 1 for e in exponents), math.prod(2**e - 2 for e in exponents)
    cycle = glance(mpz(2), mpz(m), OrderHint(mpz(phi), ()), ())
    assert [component.modulus for component in cycle.components] == [2**e - 1 for e in exponents]
    assert multiplicative_order(2, m, order=phi) == 2203 * 2281


def test_a_refused_order_hands_back_all_the_primes_found(rng):
    with pytest.raises(OutOfReachError, match="the modulus") as caught:
        multiplicative_order(7, 60 * 10007 * RSA)
    assert list(caught.value.factors.items()) == [(2, 2), (3, 1), (5, 1), (10007, 1)]
    assert caught.value.cofactor == RSA
    p = prime_one_mod(rng, 610, prime(rng, 300) * prime(rng, 300))
    with pytest.raises(OutOfReachError, match="p-1") as caught:
        multiplicative_order(7, 1013 * p)
    assert math.prod(q**e for q, e in caught.value.factors.items()) * caught.value.cofactor == p - 1
