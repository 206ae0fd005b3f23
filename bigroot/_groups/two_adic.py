"""Logarithms in a group of order 2^s for a large s, as modulo the primes c·2^s + 1.

The recursion is that of `sylow`, whose tables would here be too many to pay off. The bits found so
far are cancelled all at once instead, from one chain of squares of the base. Where c is short, a
product is reduced in linear time, since 2^-s ≡ -c.
"""

from gmpy2 import f_divmod_2exp, invert, mpz, remove

from bigroot._base.cache import number_bytes
from bigroot._base.clock import check
from bigroot._base.limits import power

LEAF_BITS = 8  # looked up in a table
HIGH_SHARE = 0.35  # of the bits in the half that is squared away, which costs more than cancelling
# The short reduction beats GMP's from this size of m, if s makes up this share of its bits.
PROTH_BITS, PROTH_SHARE = 1500, 0.75


def two_adic_bytes(s: int, m: mpz) -> int:
    return (s + (1 << LEAF_BITS)) * number_bytes(m)


class _Residues:
    def __init__(self, m: mpz) -> None:
        self.m, self.one = m, mpz(1)

    def multiply(self, x: mpz, y: mpz) -> mpz:
        return x * y % self.m

    def square(self, x: mpz, times: int) -> mpz:
        return power(x, mpz(1) << times, self.m)


class _ProthResidues(_Residues):
    """Montgomery's form modulo c·2^s + 1, in which x·2^s stands for x."""

    def __init__(self, c: mpz, s: int) -> None:
        self.m, self.one = (c << s) + 1, mpz(1) << s
        self._c, self._s = c, s

    def multiply(self, x: mpz, y: mpz) -> mpz:
        high, low = f_divmod_2exp(x * y, self._s)
        return (high - self._c * low) % self.m

    def square(self, x: mpz, times: int) -> mpz:
        for _ in range(times):
            check()
            x = self.multiply(x, x)
        return x


def _residues_modulo(m: mpz) -> _Residues:
    c, s = remove(m - 1, 2)
    is_proth = PROTH_BITS <= m.bit_length() <= s / PROTH_SHARE
    return _ProthResidues(c, s) if is_proth else _Residues(m)


class TwoAdicLog:
    """Logarithms to a `base` of order 2^s modulo m. Requires s >= LEAF_BITS."""

    def __init__(self, base: mpz, s: int, m: mpz) -> None:
        self._s, self.bytes = s, two_adic_bytes(s, m)
        self._ring = ring = _residues_modulo(m)
        self._chain = chain = [invert(base, m) * ring.one % m]  # [i] is base^(-2^i)
        while len(chain) < s:
            check()
            chain.append(ring.multiply(chain[-1], chain[-1]))
        y, self._leaves = ring.one, {}
        for digit in range(2**LEAF_BITS):
            self._leaves[y] = -digit % 2**LEAF_BITS
            y = ring.multiply(y, chain[-LEAF_BITS])

    def __call__(self, target: mpz) -> int | None:
        """The logarithm of `target` in [0, 2^s), or None."""
        return self._log(target * self._ring.one % self._ring.m, self._s)

    def _log(self, y: mpz, bits: int) -> int | None:
        """The logarithm of `y` in the subgroup of order 2^bits."""
        if bits <= LEAF_BITS:
            digit, spare = self._leaves.get(y), 2 ** (LEAF_BITS - bits)
            return None if digit is None or digit % spare else digit // spare
        high_bits = LEAF_BITS * max(1, round(HIGH_SHARE * bits / LEAF_BITS))
        low_bits = bits - high_bits
        if (low := self._log(self._ring.square(y, high_bits), low_bits)) is None:
            return None
        high = self._log(self._cancel(y, low, self._s - bits), high_bits)
        return None if high is None else high << low_bits | low

    def _cancel(self, y: mpz, x: int, place: int) -> mpz:
        """y·base^(-x·2^place). Links of the chain that get the same digit of x share one power."""
        multiply, width = self._ring.multiply, max(1, x.bit_length().bit_length() - 5)
        links: list[list[mpz]] = [[] for _ in range(2**width - 1)]  # under each digit, less 1
        while x:
            if x & 1:
                links[x % 2**width - 1].append(self._chain[place])
            step = width if x & 1 else 1
            x, place = x >> step, place + step
        product = None  # of the links with this digit or a higher one
        for group in reversed(links):
            check()
            for link in group:
                product = link if product is None else multiply(product, link)
            if product is not None:
                y = multiply(y, product)
        return y
