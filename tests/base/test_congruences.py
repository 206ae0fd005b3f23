import itertools
import math

import pytest

from bigroot import InputError, crt, solve_linear
from tests.support import prime


def test_solve_linear_by_brute_force():
    for m in range(1, 25):
        for a, c in itertools.product(range(-3, m + 2), repeat=2):
            assert list(solve_linear(a, c, m)) == [x for x in range(m) if (c * x - a) % m == 0]


def test_crt_by_brute_force():
    for moduli in itertools.product([1, 4, 6, 9], repeat=3):
        lcm = math.lcm(*moduli)
        least = {tuple(x % m for m in moduli): (x, lcm) for x in range(lcm)}
        for residues in itertools.product(*map(range, moduli)):
            assert crt([r - 36 for r in residues], iter(moduli)) == least.get(residues)


def test_crt_of_nothing_and_of_nonsense():
    assert crt([], []) == (0, 1)
    with pytest.raises(InputError, match="entries"):
        crt([1], [2, 3])
    with pytest.raises(InputError, match="moduli"):
        crt([1], [0])


@pytest.mark.parametrize("count", [17, 33, 200])
@pytest.mark.parametrize("shape", ["coprime", "one shared", "random"])
def test_crt_of_many_moduli(count, shape, rng):
    moduli = [
        rng.getrandbits(64) + 1 if shape == "random" else prime(rng, 64) for _ in range(count)
    ]
    moduli[rng.randrange(count - 2)] = 1
    if shape != "coprime":
        moduli[-1] *= moduli[-2]
    lcm = math.lcm(*moduli)
    x = rng.randrange(lcm)
    residues = [x % m + rng.randrange(-2, 3) * m for m in moduli]
    assert crt(residues, moduli) == (x, lcm)
    residues[-1] += 1
    assert (crt(residues, moduli) is None) == (shape != "coprime")
