import math

import pytest
from gmpy2 import mpz

from bigroot import settings
from bigroot._base.cache import cache
from bigroot._groups.bsgs import bsgs
from bigroot._groups.powers import cofactor_powers
from bigroot._groups.rho_log import rho_log
from bigroot._groups.sylow import SylowLog
from bigroot._groups.two_adic import TwoAdicLog
from bigroot._kernels.windows import WindowedLog
from bigroot._logs.interval import kangaroo_log
from tests.support import (
    RSA,
    RSA_P,
    element_of_order,
    needs_c,
    power,
    prime,
    prime_one_mod,
    subgroup,
)


def log_by(search, x, g, m, *arguments):
    arguments = [n and mpz(n) for n in arguments]
    return search(mpz(power(g, x, m)), mpz(g), mpz(m), *arguments)


@pytest.mark.parametrize("memory", [1, 2**30])
def test_bsgs_by_brute_force(memory):
    with settings(memory=memory):
        for m in 2, 97, 341, 1024:
            for g in filter(lambda g: math.gcd(g, m) == 1, range(1, m, m // 12 + 1)):
                for width in 1, 2, 17, 60, 5000:
                    least = {pow(g, x, m): x for x in reversed(range(width))}
                    for a in range(0, m, m // 60 + 1):
                        assert bsgs(*map(mpz, (a, g, m, width))) == least.get(a), (a, g, m, width)


@pytest.mark.parametrize("memory", [2**12, 2**30])
@pytest.mark.parametrize(
    ("g", "m"), [(2, RSA), (3, 2**521 - 1), (2**100 + 1, 2**300)], ids=range(3)
)
def test_bsgs_at_the_ends_with_tiny_and_regular_bases(g, m, memory):
    width = 2**20 + 7
    with settings(memory=memory):
        for x in 0, 1, width // 2, width - 1:
            assert log_by(bsgs, x, g, m, width) == x
        assert log_by(bsgs, width, g, m, width) is None
        assert cache.size <= max(memory, 2**20)


def test_bsgs_with_a_base_of_small_order():
    assert log_by(bsgs, 10**6, 2, 2**521 - 1, 2**34) == 10**6 % 521


@pytest.mark.parametrize("twin", [False, True])
def test_bsgs_with_every_order_near_the_size_of_the_table(twin, rng, use_twins):
    if twin:
        use_twins()
    for order in range(1, 130):  # the table is for 102 steps, on a grid of 110
        p = prime_one_mod(rng, 70, order)
        elements = (power(z, (p - 1) // order, p) for z in range(2, 999))
        g = next(g for g in elements if len({power(g, x, p) for x in range(order)}) == order)
        for x in 0, 1, order - 1:
            assert log_by(bsgs, x, g, p, 21_000) == x % order


def test_repeated_searches_grow_one_table(rng):
    g, q, p = subgroup(rng, 100, 26)
    sizes = []
    for x in rng.sample(range(q), 20):
        assert log_by(bsgs, x, g, p, q) == x
        sizes.append(cache.get(("baby steps", g, p)).size)
    assert sizes == sorted(sizes)
    assert len(set(sizes)) == 3


@pytest.mark.parametrize(("bits", "q_bits"), [(8, 3), (20, 12), (64, 28), (256, 30), (1024, 24)])
def test_rho(bits, q_bits, rng):
    g, q, p = subgroup(rng, bits, q_bits)
    for x in 0, 1, q - 1, rng.randrange(q):
        assert log_by(rho_log, x, g, p, q) == x


def test_rho_modulo_an_even_number_whose_low_bits_never_change(rng):
    g, q, p = subgroup(rng, 100, 24)
    m = p << 100
    g = (1 + (g - 1) * pow(2, -100, p) * 2**100) % m
    assert log_by(rho_log, q // 3, g, m, q) == q // 3


def test_walks_meet_where_a_step_adds_a_constant(rng):
    for _ in range(8):
        p = prime(rng, 30)
        m, x = 10657 * p * p, rng.randrange(p)
        assert log_by(rho_log, x, 1 + 10657 * p, m, p) == x


@pytest.mark.parametrize(
    ("step", "m"), [(RSA_P, RSA_P**2), (3**99 << 64, 3**198), (2**100, 2**200)], ids=range(3)
)
def test_kangaroos_meet_where_the_powers_look_alike(step, m, rng):
    for x in rng.sample(range(2**26), 4):
        assert log_by(kangaroo_log, x, 1 + step, m, 2**26, m // math.gcd(step, m)) == x


def test_rho_ends_where_the_units_are_not_cyclic(rng):
    q = prime(rng, 20)
    p, r = prime_one_mod(rng, 60, q), prime_one_mod(rng, 61, q)
    g, a = (
        (
            element_of_order(rng, q, p) * r * pow(r, -1, p)
            + element_of_order(rng, q, r) * p * pow(p, -1, r)
        )
        % (p * r)
        for _ in "ga"
    )
    assert rho_log(*map(mpz, (a, g, p * r, q))) is None


@pytest.mark.parametrize("width", [1, 2, 1000, 2**22])
@pytest.mark.parametrize("known", [True, False])
def test_kangaroos_at_the_ends(width, known, rng):
    g, q, p = subgroup(rng, 200, 100)
    for x in -1, 0, width // 3, width - 1, width, q // 2:
        found = log_by(kangaroo_log, x, g, p, width, q if known else None)
        assert found == (x if 0 <= x < width else None)


@pytest.mark.parametrize("q_bits", [2, 8, 16, 21, 23, 24])
def test_kangaroos_find_the_least_of_several(q_bits, rng):
    g, q, p = subgroup(rng, 100, q_bits)
    for x in q - 1, rng.randrange(q), rng.randrange(q):
        assert log_by(kangaroo_log, x, g, p, 2**24, None) == x
    assert kangaroo_log(mpz(2), mpz(g), mpz(p), mpz(2**24), None) is None


@pytest.mark.parametrize(
    ("q", "s"), [(2, 1), (2, 8), (2, 9), (2, 301), (3, 5), (3, 77), (17, 6), (257, 1), (65537, 5)]
)
def test_sylow_logs(q, s, rng):
    p = prime_one_mod(rng, 200, q ** (s + 1))
    outsider = element_of_order(rng, q, p, s + 1)
    g = power(outsider, q, p)
    log = SylowLog(mpz(g), mpz(q), s, mpz(p), "")
    for x in 0, 1, q**s - 1, *(rng.randrange(q**s) for _ in range(20)):
        assert log(mpz(power(g, x, p))) == x
    assert log(mpz(outsider)) is None


@needs_c
@pytest.mark.parametrize("bits", [20, 64, 65, 128, 192, 256, 500, 700])
@pytest.mark.parametrize("q", [2, 3, 5, 7, 31, 251])
def test_windows_in_c_against_their_twin(q, bits, rng):
    for s in {1, 2, 5, 6, max(1, int(math.log(2 ** (bits - 15), q)))}:
        p = prime_one_mod(rng, bits, q ** (s + 1))
        outsider = element_of_order(rng, q, p, s + 1)
        g = mpz(power(outsider, q, p))
        in_c, twin = WindowedLog(g, q, s, mpz(p)), SylowLog(g, mpz(q), s, mpz(p), "")
        for x in 0, 1, q**s - 1, *(rng.randrange(q**s) for _ in range(5)):
            assert in_c(y := mpz(power(g, x, p))) == twin(y) == x
        assert [in_c(mpz(y)) for y in (outsider, 0)] == [None, None]


@pytest.mark.parametrize("count", range(6))
def test_cofactor_powers(count):
    parts = [mpz(n) for n in (4, 9, 5, 7, 11)[:count]]
    expected = [pow(3, math.prod(parts) // part, 1009) for part in parts]
    assert list(cofactor_powers(mpz(3), parts, mpz(1009))) == expected


@pytest.mark.parametrize(("bits", "s"), [(30, 8), (30, 9), (200, 77), (1100, 300), (1540, 1525)])
def test_two_adic_logs(bits, s, rng):
    p = prime_one_mod(rng, bits, 2 ** (s + 1))
    outsider = element_of_order(rng, 2, p, s + 1)
    g = power(outsider, 2, p)
    log = TwoAdicLog(mpz(g), s, mpz(p))
    for x in 0, 1, 2 ** (s - 1), 2**s - 1, *(rng.getrandbits(s) for _ in range(5)):
        assert log(mpz(power(g, x, p))) == x
    assert log(mpz(outsider)) is None
    assert log(mpz(0)) is None
