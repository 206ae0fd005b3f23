"""Whole problems on numbers below 2^64, in one call to C: see word.h.

Each function takes the positional arguments of its public namesake, unchecked, and returns that
function's result or else `DECLINED`. The general code is the twin: without C, all are declined.
"""

from types import EllipsisType
from typing import TYPE_CHECKING, Final

from bigroot._base.cache import cache
from bigroot._kernels import backend

DECLINED: Final = ...


def decline(*arguments: object) -> EllipsisType:
    return DECLINED


if TYPE_CHECKING or backend.ACCELERATED:
    is_prime = backend.native.is_prime
    factorize = backend.native.factorize
    kth_root = backend.native.kth_root
    sqrt_mod = backend.native.sqrt_mod
    prime_root = backend.native.prime_root
    discrete_log = backend.native.discrete_log
    multiplicative_order = backend.native.multiplicative_order
    primitive_root = backend.native.primitive_root
    cache.on_clear(backend.native.forget_moduli)
else:
    is_prime = factorize = kth_root = sqrt_mod = prime_root = decline
    discrete_log = multiplicative_order = primitive_root = decline
