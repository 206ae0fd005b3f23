"""Kth roots modulo p^e, lifted from those modulo p by Newton's iteration.

Write k = p^t·k' with p ∤ k'. The kth roots of 1 modulo p^e are the lifts of those modulo p, times
every x ≡ 1 (mod p^(e-t)). So the roots of a unit are a few residue classes modulo p^(e-t), and the
subgroup 1 + pZ never needs a search. Modulo 2^e the same holds with ±1 for the lifts.
"""

from typing import NamedTuple

from gmpy2 import invert, mpz, remove

from bigroot._base.errors import confirm
from bigroot._base.limits import power
from bigroot._roots.prime import PrimeRoots


class LocalRoots(NamedTuple):
    """The roots modulo one prime power: x = scale·y, where y^k ≡ unit (mod p^e).

    They make up `classes` residue classes modulo `step`. The scale is a power of p, and e is 0
    if all its multiples are roots.
    """

    scale: mpz
    unit: mpz
    k: mpz
    p: mpz
    e: int

    @property
    def precision(self) -> int:
        """The power of p modulo which it matters what y is."""
        return min(self.e, max(self.e - self._t, 2 if self.p == 2 else 1))

    @property
    def step(self) -> mpz:
        return self.scale * self.p**self.precision

    @property
    def classes(self) -> mpz:
        if self.p == 2:
            return mpz(2 if self.e > 1 and self.k % 2 == 0 else 1)
        return self._modulo_p().count if self.e else mpz(1)

    def exist(self) -> bool:
        """Whether there are any, found without computing one."""
        if self.e == 0:
            return True
        return self._lifts() and (self.p == 2 or self._modulo_p().has_root(self.unit % self.p))

    def one(self) -> mpz | None:
        """One root, or None."""
        if self.e == 0:
            return mpz(0)
        if not self._lifts():
            return None
        if self.p == 2:
            y: mpz | None = self.unit % 4 if self.k % 2 else mpz(1)
        else:
            y = self._modulo_p().root(self.unit % self.p)
        if y is None:
            return None
        y = self._lift(y, self.unit, self.k)
        # Reducing exponents modulo p-1 rests on p being prime, which is proved only below 2^64.
        if self.p.bit_length() > 64 and (self.e > 1 or self.k >= self.p):
            confirm(power(y, self.k, self.p**self.e) == self.unit)
        return self.scale * y

    def unity(self) -> mpz:
        """A unit whose powers carry one class of roots to all the others."""
        if self.classes <= 2:
            return mpz(-1)
        return self._lift(self._modulo_p().unity(), mpz(1), self.classes)

    @property
    def _t(self) -> int:
        """How often p divides k."""
        return remove(self.k, self.p)[1]

    def _modulo_p(self) -> PrimeRoots:
        return PrimeRoots.of(self.k, self.p)

    def _lifts(self) -> bool:
        """Whether the part of the unit in 1 + pZ is a kth power."""
        p, t = self.p, self._t
        if t == 0:
            return True
        if p == 2:
            return self.unit % p ** min(self.e, t + 2) == 1
        return power(self.unit, p - 1, p ** min(self.e, t + 1)) == 1

    def _lift(self, y: mpz, a: mpz, k: mpz) -> mpz:
        """Lift a kth root of the unit `a` from modulo p (or 4) to modulo p^precision."""
        p, start = self.p, 2 if self.p == 2 else 1
        levels = [self.precision]
        while levels[-1] > start:  # a step doubles the precision, or falls one short if p = 2
            levels.append((levels[-1] + start) // 2)
        if len(levels) == 1:
            return y
        cofactor, t = remove(k, p)
        shift, known = p**t, p**start
        # The slope's inverse needs only half the precision, and has a Newton step of its own.
        inverse = invert(cofactor * self._power(y, k - 1, known), known)
        moduli, targets = [p**level for level in levels[:-1]], [a]
        for m in moduli:
            targets.append(targets[-1] % (m * shift))
        for m in reversed(moduli):
            wide = m * shift
            slope = self._power(y, k - 1, wide)
            inverse = inverse * ((2 - cofactor * (slope % known) * inverse) % known) % known
            residual = (slope * y - targets.pop()) // (known * shift) % known
            y, known = (y - residual * inverse % known * known) % m, m
        return y

    def _power(self, y: mpz, exponent: mpz, m: mpz) -> mpz:
        """A power of a unit modulo a power of p, with a long exponent reduced first."""
        return power(y, exponent if exponent < m else exponent % (m - m // self.p), m)


def local_roots(a: mpz, k: mpz, p: mpz, e: int) -> LocalRoots | None:
    """Reduce x^k ≡ a (mod p^e) to a problem about a unit, or to None if p's power rules it out."""
    if e == 1:
        a %= p
    unit, v = remove(a, p) if a else (a, e)
    if v >= e:
        return LocalRoots(p ** -(-e // k), mpz(0), k, p, 0)
    if v % k:
        return None
    return LocalRoots(p ** (v // k), unit % p ** (e - v), k, p, e - v)
