"""What the word kernels take, what they decline, and what they leave behind."""

import sys
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpz

import bigroot
from bigroot._kernels import word
from bigroot._kernels.word import DECLINED
from tests.support import needs_c, prime, safe_prime

pytestmark = needs_c

P = 2**64 - 2**32 + 1
CALLS = {
    "is_prime": (P,),
    "factorize": (P - 1,),
    "primitive_root": (P,),
    "sqrt_mod": (P - 2**20, P),
    "multiplicative_order": (2**40, P),
    "kth_root": (P - 1, 3000, P),
    "discrete_log": (2**63, 1001, P),
}


class Index:
    def __init__(self, value):
        self.value = value

    def __index__(self):
        if isinstance(self.value, BaseException):
            raise type(self.value)
        return self.value


class Subclass(int):
    def __eq__(self, other):
        return True

    __hash__ = None


def outcome(name, arguments):
    try:
        return repr(getattr(bigroot, name)(*arguments))
    except (Exception, KeyboardInterrupt) as error:
        return repr(error)


def with_one_replaced(values):
    for name, arguments in CALLS.items():
        for place in range(len(arguments)):
            for value in values:
                yield name, (*arguments[:place], value, *arguments[place + 1 :])


@pytest.mark.parametrize("kind", [mpz, np.uint64, Index, Subclass])
@pytest.mark.parametrize("name", CALLS)
def test_any_kind_of_integer_is_taken(name, kind):
    kernel = getattr(word, name)
    assert repr(kernel(*map(kind, CALLS[name]))) == repr(kernel(*CALLS[name])) != repr(DECLINED)


ODD_VALUES = [
    *(True, False, np.int8(-7), np.int64(-(2**63)), mpz(-5), 0, -1, -(2**63) - 1),
    *(2**64, 2**64 + 13, Subclass(2**64 + 13), -(2**64), 2**2**20),
    *(2.0, "7", None, Fraction(7), np.float64(7), np.True_, np.array([1, 2])),
    *(Index(2.5), Index(ValueError()), Index(KeyboardInterrupt())),
]


def test_odd_arguments_fare_as_in_the_general_code(use_twins):
    calls = [*with_one_replaced(ODD_VALUES), ("kth_root", (1.0, "2", 0))]
    in_c = [outcome(*call) for call in calls]
    use_twins()
    assert in_c == [outcome(*call) for call in calls]


def test_ctrl_c_inside_an_argument_is_not_swallowed():
    with pytest.raises(KeyboardInterrupt):
        word.is_prime(Index(KeyboardInterrupt()))


def test_a_long_search_is_declined_and_can_time_out(rng):
    p = safe_prime(rng, 63)
    assert word.discrete_log(9, 4, p) is DECLINED
    assert word.discrete_log(p - 9, 4, p) is None  # which takes no search
    with bigroot.settings(timeout=1e-4), pytest.raises(bigroot.DeadlineError):
        bigroot.discrete_log(9, 4, p)


@pytest.mark.parametrize(
    "arguments", [(4, 2, 2), (4, 2, 1), (4, 2, 9), (4, 2, 15), (7, 2, 7), (4, 0, 7), (4, -2, 7), ()]
)
def test_tonelli_shanks_takes_only_what_it_is_for(arguments):
    assert word.prime_root(*arguments) is DECLINED


def test_threads_do_not_share_what_is_remembered(rng):
    def squares_back(p):
        bigroot.clear_caches()
        return all(pow(word.sqrt_mod(x * x % p, p), 2, p) == x * x % p for x in range(p - 999, p))

    with ThreadPoolExecutor(4) as pool:
        assert all(pool.map(squares_back, [prime(rng, 60) for _ in range(40)]))


def test_no_reference_is_leaked_or_lost():
    values = [P, mpz(P), Index(P), 2**70, Index(2**70), -1000, 2.5, Index(ValueError())]
    calls = [(getattr(word, name), arguments) for name, arguments in with_one_replaced(values)]
    watched = [*values, values[4].value, None, True, False, DECLINED, -1, 1]

    def state_after(rounds):
        for kernel, arguments in calls * rounds:
            kernel(*arguments)
        return tracemalloc.get_traced_memory()[0], [*map(sys.getrefcount, watched)]

    tracemalloc.start()
    try:
        (size, counts), (later_size, later_counts) = state_after(1), state_after(300)
    finally:
        tracemalloc.stop()
    assert later_size - size < 300 * 16  # less than the smallest object in each round
    assert max(abs(x - y) for x, y in zip(counts, later_counts, strict=True)) < 100
