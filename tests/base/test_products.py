import math

import pytest
from gmpy2 import mpz

from bigroot._base.products import product, remainders


@pytest.mark.parametrize("count", [0, 1, 2, 3, 7, 64, 333])
@pytest.mark.parametrize("bits", [10, 17_000, 200_000])
def test_trees_agree_with_loops(count, bits, rng):
    moduli = [mpz(rng.getrandbits(rng.choice([2, 64, 900])) + 1) for _ in range(count)]
    n = mpz(rng.getrandbits(bits))
    assert product(moduli) == math.prod(moduli)
    assert remainders(n, moduli) == [n % m for m in moduli]
