import math
import random

import pytest
from gmpy2 import is_prime, jacobi, mpz

import bigroot
from bigroot._factoring.primes import primes_up_to
from bigroot._groups.rho_log import rho_log
from bigroot._kernels import word
from bigroot._logs import pohlig_hellman
from bigroot._logs.index.descent import individual_log
from bigroot._logs.index.elimination import shrink, substitute, without_singletons
from bigroot._logs.index.factor_base import cached_factor_base, factor_base
from bigroot._logs.index.forms import PairSieve, linear_form, norm_form, reduced_basis
from bigroot._logs.index.lanczos import null_vector
from bigroot._logs.index.logarithm import index_log
from bigroot._logs.index.parameters import TABLE, parameters_for
from bigroot._logs.index.relations import V_COLUMN, relation_batches
from tests.support import element_of_order, power, prime, prime_one_mod, safe_prime

Q = mpz(2**61 - 1)


@pytest.fixture
def forced(monkeypatch):
    monkeypatch.setattr(word, "discrete_log", word.decline)
    monkeypatch.setattr(pohlig_hellman, "index_seconds", lambda m, q: 1e-9)


def planted_system(rng, m, columns=150, rows=220):
    """Sparse rows that a known solution, of small integers, satisfies."""
    solution = {1: 1} | {c: rng.randrange(1, 50) for c in range(2, columns)}
    system = []
    for _ in range(rows):
        row = {c: rng.choice([1, -1, 1, 2]) for c in rng.sample(range(2, columns), 6)}
        system.append(row | {1: -sum(c * solution[j] for j, c in row.items()) or 0})
    return [{j: c for j, c in row.items() if c} for row in system], solution


def test_the_table_keeps_large_primes_prime():
    assert all(row.bound <= row.large_bound < row.bound**2 for row in TABLE)


@pytest.mark.parametrize("d", [1, 2, 5, 6, 14, 105, 346])
def test_the_ideals_of_a_norm_form(d):
    expected = [(q, r) for q in primes_up_to(300) for r in range(q) if (r * r + d) % q == 0]
    assert norm_form(d, 300).ideals == expected


def test_a_reduced_basis_is_short_and_spans_the_lattice(rng):
    p = mpz(prime(rng, 100))
    for ratio in map(mpz, (1, p - 1, rng.randrange(p), rng.randrange(p))):
        (u, v), (s, t) = reduced_basis(ratio, p)
        assert ((u - ratio * v) % p, (s - ratio * t) % p, abs(u * t - v * s)) == (0, 0, p)
        assert 3 * (u * u + v * v) * (s * s + t * t) <= 4 * p * p


def test_the_sieve_factors_both_forms(rng):
    forms = linear_form(mpz(30 * 99991), mpz(1234577), primes_up_to(500)), norm_form(5, 500)
    found = list(PairSieve(*forms, 256, 10).smooth(range(1, 40)))
    assert len(found) > 100
    for a, b, *values in found:
        for form, (exponents, rest) in zip(forms, values, strict=True):
            assert rest * math.prod(q**e for (q, _), e in exponents.items()) == abs(form(a, b))
            assert all(rest % q for q in primes_up_to(500))


def test_relations_hold_between_primes_and_ideals(rng):
    p = mpz(safe_prime(rng, 50))
    with relation_batches(p, parameters_for(50)) as batches:
        relations = next(batches)
    assert len(relations) > 20
    for relation in relations:
        assert relation[V_COLUMN] == -1
        assert all(is_prime(c if c > 0 else math.isqrt(-c)) for c in relation.keys() - {V_COLUMN})


def test_singletons_go_until_none_is_left():
    rows = [{1: 1, 2: 1}, {1: 1, 2: 2, 3: 1}, {3: 1, 4: 1}, {1: 3, 2: 1}]
    assert without_singletons(rows) == ([rows[0], rows[3]], 2)


def test_elimination_keeps_the_solution_and_substitution_restores_it(rng):
    system, solution = planted_system(rng, Q)
    small, pivots = shrink(system)
    assert len(small) < len(system) * 2 // 3
    assert all(sum(c * solution[j] for j, c in row.items()) == 0 for row in small)
    known = {j: mpz(solution[j]) for row in small for j in row}
    substitute(known, pivots + system, Q)
    assert known.items() <= solution.items()
    assert len(known) > 0.95 * len(solution)


@pytest.mark.parametrize("m", [Q, Q**2, mpz(2**127 - 1)])
def test_lanczos_finds_the_planted_line(m, rng):
    system, solution = planted_system(rng, m)
    found = null_vector(system, m)
    assert found[1] != 0
    assert all(x == found[1] * solution[j] % m for j, x in found.items())
    assert null_vector([*system, {2: 1}], m) is None


def test_the_factor_base_and_the_descent_share_one_scale(rng):
    p = mpz(safe_prime(rng, 64))
    base = factor_base(p, p // 2, parameters_for(64))
    y = mpz(rng.randrange(p))
    for x, log in [*base.logs.items(), (y, individual_log(y, base))]:
        assert power(x, 2 * base.logs[2], p) == power(2, 2 * log, p)
    assert cached_factor_base(p, p // 2) is base


def test_parameters_that_are_too_small_grow(rng):
    p = mpz(safe_prime(rng, 48))
    assert len(factor_base(p, p // 2, TABLE[0]._replace(bound=60, large_bound=99)).logs) > 17


@pytest.mark.parametrize("bits", [40, 48, 56, 64])
def test_whole_logs_agree_with_rho(bits, rng):
    q = prime(rng, 33)
    p = prime_one_mod(rng, bits, q)
    a, g, p, q = map(mpz, (element_of_order(rng, q, p), element_of_order(rng, q, p), p, q))
    assert index_log(a, g, p, q) == rho_log(a, g, p, q)


def awkward_primes():
    rng = random.Random(0)
    q, r = prime(rng, 30), prime(rng, 28)
    yield pytest.param(prime_one_mod(rng, 64, q * r), id="two large primes")
    yield pytest.param(prime_one_mod(rng, 64, q * q), id="a repeated large prime")
    yield pytest.param(2**64 - 59, id="near a power of 2")
    yield pytest.param(
        next(p for n in range(q * 2, q**2, q * 2) if is_prime(p := n * n + 1)), id="n²+1"
    )
    while any(jacobi(-d, p := safe_prime(rng, 50)) == 1 for d in (1, 2, 5)) or jacobi(-13, p) == 1:
        pass
    yield pytest.param(p, id="a large d")


@pytest.mark.parametrize("p", list(awkward_primes()))
def test_awkward_primes_and_bases_that_do_not_generate(p, forced, rng):
    largest = max(bigroot.factorize(p - 1))
    for base in rng.randrange(p), power(rng.randrange(p), 6, p), power(7, largest, p):
        x = rng.randrange(p) % bigroot.multiplicative_order(base, p)
        assert bigroot.discrete_log(power(base, x, p), base, p) == x
    assert cached_factor_base(p, largest)


def test_it_is_chosen_unasked():
    # From a report against another tool, github.com/onechip/dlog/issues/2.
    p = 2417851639229258349415043
    assert bigroot.discrete_log(1007149824486452497234736, 3, p) == 8237482734837493287
