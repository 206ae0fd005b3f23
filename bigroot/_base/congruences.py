"""Linear congruences, one at a time or in a system (the Chinese remainder theorem)."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, SupportsIndex

from gmpy2 import gcd, gcdext, invert, mpz

from bigroot._base.arguments import MAX_BITS, integer, integers, positive
from bigroot._base.clock import check, timed
from bigroot._base.errors import InputError
from bigroot._base.products import Tree, paced, product, product_tree

# Up to this many moduli, merging them one by one is as fast as a tree.
FEW_MODULI = 16


class Congruence(NamedTuple):
    """The integers x ≡ residue (mod modulus), with 0 <= residue < modulus."""

    residue: mpz
    modulus: mpz

    def first_from(self, lo: mpz) -> mpz:
        """The least member that is at least `lo`."""
        return lo + (self.residue - lo) % self.modulus


def divide(a: mpz, coefficient: mpz, m: mpz) -> Congruence | None:
    """The x with coefficient·x ≡ a (mod m)."""
    common, inverse, _ = gcdext(coefficient % m, m)
    if a % common:
        return None
    step = m // common
    return Congruence(a // common * inverse % step, step)


def intersect(congruences: Iterable[Congruence]) -> Congruence | None:
    """The integers that satisfy all of `congruences`."""
    system = list(congruences)
    if len(system) > FEW_MODULI and (found := _intersect_coprime(system)):
        return found
    # Merging in pairs keeps the operands even, as long as one gcd stays short enough to wait for.
    while len(system) > FEW_MODULI and system[0].modulus.bit_length() < MAX_BITS:
        merged = [_merge(system[i : i + 2]) for i in range(0, len(system), 2)]
        system = [congruence for congruence in merged if congruence]
        if len(system) < len(merged):
            return None
    return _merge(system)


def _merge(system: Sequence[Congruence]) -> Congruence | None:
    x, lcm = system[0] if system else (mpz(0), mpz(1))
    for residue, modulus in system[1:]:
        check()
        multiples = divide(residue - x, lcm, modulus)
        if multiples is None:
            return None
        x, lcm = x + lcm * multiples.residue, lcm * multiples.modulus
    return Congruence(x, lcm)


def _intersect_coprime(system: Sequence[Congruence]) -> Congruence | None:
    """Lagrange's formula, with no gcd of large numbers. None if the moduli are not coprime."""
    residues, moduli = zip(*system, strict=True)
    if gcd(*(product(moduli[i : 2 * FEW_MODULI : 2]) for i in (0, 1))) > 1:
        return None  # a sample shows that at once for most such moduli
    tree = product_tree(moduli)
    try:
        terms = [
            r * invert(others, m) % m
            for r, others, m in zip(residues, _cofactors(tree), moduli, strict=True)
        ]
    except ZeroDivisionError:
        return None
    for level in tree[:-1]:
        pairs = zip(terms[::2], terms[1::2], level[::2], level[1::2], strict=False)
        above = [x * paced(n) + y * m for x, y, m, n in pairs]
        terms = above + terms[2 * len(above) :]
    return Congruence(terms[0] % tree[-1][0], tree[-1][0])


def _cofactors(tree: Tree) -> list[mpz]:
    """For each leaf, the product of all the others modulo that leaf."""
    cofactors = [mpz(1)]
    for level in reversed(tree[:-1]):
        nodes = [*level, mpz(1)]  # in which i ^ 1 is the sibling of i
        cofactors = [cofactors[i // 2] % paced(m) * nodes[i ^ 1] % m for i, m in enumerate(level)]
    return cofactors


@timed
def crt(
    residues: Iterable[SupportsIndex], moduli: Iterable[SupportsIndex]
) -> tuple[int, int] | None:
    """The least `x >= 0` with each residue modulo its modulus, and the lcm of the moduli.

    The moduli need not be coprime. Returns `None` if the congruences contradict each other.

    >>> crt([2, 3], [4, 5])
    (18, 20)
    >>> crt([1, 2], [4, 6]) is None
    True
    """
    rs = integers(residues, "residues")
    ms = integers(moduli, "moduli")
    positive(min(ms, default=1), "an entry of moduli")
    if len(rs) != len(ms):
        raise InputError(f"residues has {len(rs)} entries but moduli has {len(ms)}")
    found = intersect(Congruence(r % m, m) for r, m in zip(rs, ms, strict=True))
    return None if found is None else (int(found.residue), int(found.modulus))


def solve_linear(a: SupportsIndex, coefficient: SupportsIndex, m: SupportsIndex) -> range:
    """Every `x` in `[0, m)` with `coefficient·x ≡ a (mod m)`, as a range that may be empty.

    >>> list(solve_linear(4, 6, 10))
    [4, 9]
    """
    a, coefficient, m = integer(a, "a"), integer(coefficient, "coefficient"), positive(m, "m")
    found = divide(a, coefficient, m)
    return range(0) if found is None else range(found.residue, m, found.modulus)
