import inspect
import math
import pickle
from fractions import Fraction

import pytest
import sympy
from gmpy2 import mpz

import bigroot
from bigroot import InputError, OutOfReachError
from tests.support import RSA, RSA_P

CALLS = {
    bigroot.kth_root: (8, 3, 13),
    bigroot.kth_roots: (8, 3, 13),
    bigroot.sqrt_mod: (3, 13),
    bigroot.discrete_log: (3, 2, 13),
    bigroot.multiplicative_order: (3, 13),
    bigroot.primitive_root: (13,),
    bigroot.is_primitive_root: (2, 13),
    bigroot.totient: (13,),
    bigroot.carmichael: (13,),
    bigroot.factorize: (13,),
    bigroot.is_prime: (13,),
    bigroot.solve_linear: (3, 2, 13),
}
every_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: call.__name__)


def taking(name):
    return [call for call in CALLS if name in inspect.signature(call).parameters]


@every_call
@pytest.mark.parametrize(
    ("bad", "error"),
    [*((x, TypeError) for x in (3.0, "3", Fraction(3), None)), (mpz(1) << 2**20, InputError)],
    ids=["float", "str", "fraction", "none", "huge"],
)
def test_a_bad_argument_is_named(call, bad, error):
    for i, name in zip(range(len(CALLS[call])), inspect.signature(call).parameters, strict=False):
        with pytest.raises(error, match=f"^{name} "):
            call(*CALLS[call][:i], bad, *CALLS[call][i + 1 :])


@every_call
@pytest.mark.parametrize("kind", [mpz, sympy.Integer])
def test_any_integer_goes_in_and_plain_values_come_out(call, kind):
    def plain(result):
        return sorted(result) if isinstance(result, bigroot.RootSet) else result

    result = plain(call(*map(kind, CALLS[call])))
    assert result == plain(call(*CALLS[call]))
    assert b"gmpy2" not in pickle.dumps(result)


@pytest.mark.parametrize("call", taking("m"))
@pytest.mark.parametrize("m", [0, -5])
def test_the_modulus_is_positive(call, m):
    with pytest.raises(InputError, match="m must be at least 1"):
        call(*CALLS[call][:-1], m)


@pytest.mark.parametrize("call", taking("factors"))
@pytest.mark.parametrize("factors", [[2], [0], [13, 26], {13: 2}, {13: 10**30}, {13: -1}])
def test_false_factors_are_refused(call, factors):
    with pytest.raises(InputError, match="factors"):
        call(*CALLS[call], factors=factors)


@pytest.mark.parametrize("factors", [13, "13", b"\r", [13.0], {13: 1.0}])
def test_factors_of_the_wrong_type(factors):
    with pytest.raises(TypeError, match="factors"):
        bigroot.totient(13, factors=factors)


@pytest.mark.parametrize(
    "factors", [[], [1, 360], iter([6, 6, -4]), {-1: 1, 2: 3}, {1: 10**30, 7: 0}]
)
def test_partial_repeated_and_composite_factors(factors):
    assert bigroot.factorize(360, factors=factors) == {2: 3, 3: 2, 5: 1}


@pytest.mark.parametrize("call", taking("order"))
@pytest.mark.parametrize("order", [0, -12, {0: 1}, {2: -1}, {2: 10**30}, {3: 2**20}])
def test_a_meaningless_order_is_refused(call, order):
    with pytest.raises(InputError, match="order"):
        call(*CALLS[call], order=order)


@pytest.mark.parametrize("call", [call for call in taking("order") if call != bigroot.factorize])
@pytest.mark.parametrize("order", [5, {5: 1}])
def test_a_false_order_is_refused(call, order):
    with pytest.raises(InputError, match="order"):
        call(*CALLS[call], order=order)


def test_work_that_cannot_be_interrupted_is_refused():
    with pytest.raises(OutOfReachError, match="32768 bits"):
        bigroot.is_prime(2**44497 - 1)
    with pytest.raises(OutOfReachError, match="32768 bits"):
        bigroot.kth_root(5, 3, 2**44497 - 1)
    with pytest.raises(OutOfReachError, match="exponent"):
        bigroot.multiplicative_order(2, RSA**200 * RSA_P, order=3**600_000)


def test_messages_abbreviate_long_numbers():
    with pytest.raises(InputError, match="6001 digits") as caught:
        bigroot.totient(10**6000, factors=[7])
    assert len(str(caught.value)) < 100
    assert len(repr(bigroot.kth_roots(0, 2, 10**6000))) < 200


def test_errors_have_the_promised_bases_and_survive_pickling():
    error = bigroot.DeadlineError("late")
    error.factors, error.cofactor = {2: 1}, 15
    copy = pickle.loads(pickle.dumps(error))
    assert (str(copy), copy.factors, copy.cofactor) == ("late", {2: 1}, 15)
    assert {OutOfReachError, TimeoutError, bigroot.BigrootError} <= set(type(copy).__mro__)
    assert {ValueError, bigroot.BigrootError} <= set(InputError.__mro__)


@pytest.mark.parametrize(
    ("option", "error"),
    [({"timeout": value}, InputError) for value in (0, -1, math.nan)]
    + [({"memory": 0}, InputError), ({"workers": 0}, InputError), ({"workers": 1.5}, TypeError)]
    + [({name: "x"}, TypeError) for name in ("timeout", "executor", "progress")],
)
def test_bad_settings(option, error):
    with pytest.raises(error, match=next(iter(option))), bigroot.settings(**option):
        pass
