"""The roots that need no modulus, as `a` is a power of an integer."""

from gmpy2 import iroot, is_square, mpz

CUBE_MODULUS = 7 * 9 * 13  # one residue in 18 is a cube, so few numbers need an integer cube root
CUBES = frozenset(x**3 % CUBE_MODULUS for x in range(CUBE_MODULUS))


def integer_root(a: mpz, k: int | mpz) -> mpz | None:
    """The integer x with x^k = a and the sign of `a`, or None. Requires k >= 1."""
    if (k % 2 == 0 and not is_square(a)) or (k % 3 == 0 and a % CUBE_MODULUS not in CUBES):
        return None
    if k == 1 or 0 <= a <= 1:
        return a
    if a < 0:
        root = integer_root(-a, k)
        return None if root is None else -root
    if k >= a.bit_length():
        return None
    root, exact = iroot(a, k)
    return root if exact else None
