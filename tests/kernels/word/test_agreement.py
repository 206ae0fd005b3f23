"""The word kernels against the general code, which is their twin."""

import math

import gmpy2
import pytest

import bigroot
from bigroot._kernels import word
from tests.support import CARMICHAELS, needs_c, prime, prime_one_mod, pseudoprimes

pytestmark = needs_c
WORD = 2**64


@pytest.fixture
def agree(use_twins):
    """Checks that the kernels take each (name, *arguments), and answer as the general code does."""

    def check(calls):
        calls = list(calls)
        in_c = [getattr(word, name)(*arguments) for name, *arguments in calls]
        use_twins()
        assert word.is_prime(7) is word.DECLINED
        for (name, *arguments), answer in zip(calls, in_c, strict=True):
            expected = getattr(bigroot, name)(*arguments)
            assert repr(answer) == repr(expected), (name, arguments)  # with types and key order

    return check


def test_every_root_modulo_a_small_number(agree):
    agree(("kth_root", a, k, m) for m in range(1, 65) for a in range(m) for k in range(-3, m + 3))


@pytest.mark.parametrize("m", [64, 81, 109, 125, 2**3 * 3**3, 343, 433, 512, 577, 729])
def test_every_root_modulo_a_deeper_number(m, agree):
    agree(("kth_root", a, k, m) for a in range(m) for k in (2, 3, 5, 6, 7, 8, 9, 12, 36))


def test_every_log_modulo_a_small_number(agree):
    agree(("discrete_log", a, g, m) for m in range(1, 65) for a in range(m) for g in range(m))


def test_everything_else_about_small_numbers(agree):
    of_one = [(name, n) for name in ("is_prime", "factorize") for n in range(-99, 3000) if n]
    of_two = [
        (name, a, m)
        for name in ("sqrt_mod", "multiplicative_order")
        for m in range(1, 70)
        for a in range(-9, m + 30)
    ]
    agree([*of_one, *of_two, *(("primitive_root", m) for m in range(1, 1500))])


def calls_modulo(m, rng):
    """Problems that suit the primes of m, most of which have solutions."""
    primes = [*bigroot.factorize(m)]
    orders = [q for p in primes for q in bigroot.factorize(p - 1)]
    pool, hard = [2, 3, *primes, *orders], math.prod({q for q in orders if q > 2**32})
    yield from (("is_prime", m), ("factorize", m), ("primitive_root", m))
    for _ in range(4):
        k = math.prod(rng.choices(pool, k=rng.randrange(4))) % 2**63
        x = rng.randrange(m) * rng.choice([1, 1, *primes]) % m
        g = pow(x, hard * rng.choice([1, k]), m)
        a = pow(x, k, m)
        yield from (("kth_root", a, k, m), ("kth_root", a, -k, m), ("kth_root", x, k, m))
        yield from (("sqrt_mod", x * x % m, m), ("multiplicative_order", x, m))
        yield "discrete_log", pow(g, rng.getrandbits(rng.choice([2, 64])), m), g, m
        yield "discrete_log", a, g, m


@pytest.mark.parametrize("bits", [31, 32, 63, 64])
def test_moduli_around_a_power_of_two(bits, agree, rng):
    edge = 2**bits
    nearest = [int(gmpy2.prev_prime(edge)), int(gmpy2.next_prime(edge))]
    moduli = [m for m in (*range(edge - 9, edge + 9), *nearest) if m < WORD]
    agree(call for m in moduli for call in calls_modulo(m, rng))


@pytest.mark.parametrize(
    "step", [36, 2**20, 2**55, 3**33, 30**9, 210**4, 17**9, 257**5, 65537**3, 510510**2]
)
def test_primes_with_deep_subgroups(step, agree, rng):
    primes = [prime_one_mod(rng, bits, step) for bits in (8, 62, 63, 64, 64)]
    agree(call for p in primes if p < WORD for call in calls_modulo(p, rng))


def test_composites_of_every_shape(agree, rng):
    def composite():
        m = 1
        for _ in range(8):
            factor = rng.choice([2, 3, 7, prime(rng, rng.randint(3, 31))])
            factor **= rng.choice([1, 1, 2, 3, 19])
            m *= factor if m * factor < WORD else 1
        return m

    agree(call for _ in range(60) for call in calls_modulo(composite(), rng))


def test_moduli_that_pass_for_primes(agree, rng):
    powers = [1093**2, 3511**2, 2053**5, 65521**4, 2642239**3, (2**32 - 5) ** 2, 2 * 3**39]
    most_primes = int(gmpy2.primorial(47))
    moduli = [*CARMICHAELS, *powers, most_primes, *pseudoprimes(rng, 1)]
    agree(call for m in moduli for call in calls_modulo(m, rng))


def test_the_longest_search_that_a_root_can_need(agree):
    q = next(q for q in range(2**31, 0, -1) if gmpy2.is_prime(q) and gmpy2.is_prime(4 * q * q + 1))
    p = 4 * q * q + 1
    agree(("kth_root", pow(x, q, p), q, p) for x in (3, 5, 7))


@pytest.mark.parametrize("order", [2**22, 2**56, 3**35, 67**9, 4099**4, 65537**2, 2**31 - 1])
def test_tables_that_grow_over_a_run_of_calls(order, rng):
    p = prime_one_mod(rng, 40, order)
    g = next(
        y
        for y in (pow(z, (p - 1) // order, p) for z in range(2, 99))
        if bigroot.multiplicative_order(y, p) == order
    )
    for x in 0, 1, order - 1, *(rng.randrange(order) for _ in range(4200)), order - 1:
        assert word.discrete_log(pow(g, x, p), g, p) == x


def test_exact_powers_and_unreduced_arguments(agree):
    near = [x**k + d for x in (2, 3, 1625) for k in (2, 3, 5) for d in (0, 1)]
    extremes = (2**32 - 1) ** 2, 2642245**3, 3**40, 2**63, -(2**63), 2**63 - 1, WORD - 1
    values = [*near, *(-a for a in near), *extremes]
    agree(
        ("kth_root", a, k, m)
        for a in values
        for k in (2, 3, 5, 6, 40, 63, -3, WORD - 1, -(2**63))
        for m in (1, 1009, 1729, 2**61 - 1, WORD - 1)
    )


def test_hints_and_large_arguments_reach_the_same_answers(use_twins, rng):
    def answers(m, x):
        p, n = min(bigroot.factorize(m)), bigroot.totient(m)
        a, big = pow(x, 6, m), m * WORD**2
        return [
            bigroot.kth_root(a, 6, m, factors=[p]),
            bigroot.kth_root(a - big, 6 + n * WORD, m),
            bigroot.sqrt_mod(a + big, m),
            list(bigroot.kth_roots(a, 6, m).between()) if m % 2 and m % 3 else None,
            bigroot.discrete_log(a + big, x, m, order=n),
            [bigroot.discrete_log(a, x, m, bounds=(lo, lo + n)) for lo in (-big, -3, 7, big)],
            bigroot.discrete_log(a, x, m, bounds=(0, 6)),
            bigroot.multiplicative_order(x - big, m, order=n),
            bigroot.factorize(m * (2**89 - 1) * m, factors=[m]),
            bigroot.kth_root(a, 3, m * (2**89 - 1) ** 2),
        ]

    cases = [(m := rng.getrandbits(bits) + 2, rng.randrange(m)) for bits in [*range(4, 36)] * 2]
    in_c = [answers(*case) for case in cases]
    use_twins()
    assert in_c == [answers(*case) for case in cases]


def test_a_false_order_is_caught_as_far_without_c(use_twins):
    for switch in lambda: None, use_twins:
        switch()
        with pytest.raises(bigroot.InputError, match="not a multiple"):
            bigroot.primitive_root((2**32 - 5) * (2**31 - 69), order=6)
