"""Work on many numbers at once, by a tree of their products: n·log n where a loop takes n²."""

import math
from collections.abc import Iterable, Sequence

from gmpy2 import mpz

from bigroot._base.clock import check

# Each level holds the products of the pairs in the one before. An odd number out is carried up.
Tree = list[list[mpz]]

FEW = 16  # so few numbers are multiplied faster in a row
SHORT_BITS = 2**14  # so short a number is reduced faster by each modulus in turn
CHECKED_BITS = 2**16  # an operation on smaller numbers is too short to look at the clock for


def product_tree(numbers: Iterable[mpz], ceiling: mpz | None = None) -> Tree:
    """The levels from `numbers` up to their product, or up to one that is all above `ceiling`."""
    tree = [list(numbers)]
    while len(level := tree[-1]) > 1 and (ceiling is None or min(level[:-1]) <= ceiling):
        above = [paced(x) * y for x, y in zip(level[::2], level[1::2], strict=False)]
        tree.append(above + level[2 * len(above) :])
    return tree


def product(numbers: Iterable[mpz]) -> mpz:
    factors = list(numbers)
    return math.prod(factors, start=mpz(1)) if len(factors) <= FEW else product_tree(factors)[-1][0]


def remainders(n: mpz, moduli: Sequence[mpz]) -> list[mpz]:
    """`n` modulo each of `moduli`."""
    if n.bit_length() <= SHORT_BITS:
        return [n % m for m in moduli]
    tree = product_tree(moduli, ceiling=n)
    rests = [n] * len(tree[-1])
    for level in reversed(tree):
        rests = [rests[i // 2] % paced(m) for i, m in enumerate(level)]
    return rests


def paced(n: mpz) -> mpz:
    """`n`, after a look at the clock if it is large."""
    if n.bit_length() > CHECKED_BITS:
        check()
    return n
