import math
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bigroot._base.errors import InputError
from bigroot._cli.request.expressions import evaluate

VALUES = {
    "2^255-19": 2**255 - 19,
    "2**127 - 1": 2**127 - 1,
    "2^3^2": 512,
    "-2^2": -4,
    "(-2)^3": -8,
    "2*-3": -6,
    "10-3-2": 5,
    "24/4/3": 2,
    "73!+1": math.factorial(73) + 1,
    "2^3!": 64,
    "-3!": -6,
    "(3!)!": 720,
    "0^0": 1,
    "(-1)^(10^99+1)": -1,
    "0^10^99": 0,
    "1e9+7": 10**9 + 7,
    "3E2": 300,
    "0xff": 255,
    "-0XFF": -255,
    "0x1e+5": 35,
    "0b101+0o17": 20,
    "010": 10,
    "1_000": 1000,
    "12.0": 12,
    "999999999999999.00": 10**15 - 1,
    "−5": -5,
    "3×4": 12,
    "\uff11\uff12": 12,
    "1\xa0234\u202f567": 1234567,
}

REFUSALS = {
    "": "missing",
    "2+": "missing",
    "(2": "missing",
    "2)": "expected an operator",
    "1 2": "expected an operator",
    "2(3)": "expected an operator",
    "7//2": "expected a number",
    "7/2": "2 does not divide 7",
    "0/0": "does not divide",
    "2^-1": "exponent",
    "(-1)!": "factorial",
    "3!!": "ambiguous",
    "1,234": "comma",
    "1.000": "thousands",
    "1.5": "rounded",
    "1E+20": "rounded",
    "1e-3": "rounded",
    "1.23457E+20": "rounded",
    "1000000000000000.0": "rounded",
    "2²": "not a number",
    "0x": "not a number",
    "1__0": "not a number",
    "12abc": "not a number",
    "p": "--vars",
    "__import__('os')": "not a number",
    "9^9^9": "limit",
    "2^2^20": "limit",
    "1e99999999999999999999": "limit",
    "(10^30)!": "limit",
    "100000!": "limit",
    "2^1e6*2^1e6*2^1e6": "limit",
}


@pytest.mark.parametrize("text", VALUES)
def test_value(text):
    value = evaluate(text)
    assert value == VALUES[text]
    assert type(value) is int


@pytest.mark.parametrize("text", REFUSALS)
def test_refusal_names_the_cause(text):
    with pytest.raises(InputError, match=REFUSALS[text]):
        evaluate(text)


def test_names_are_looked_up():
    assert evaluate("(p-1)/2 + e1", {"p": 23, "e1": 100}.__getitem__) == 111


def test_long_numbers_are_read_whole():
    assert evaluate("9" * 5000) == 10**5000 - 1
    assert evaluate("2^2^20-1").bit_length() == 2**20
    assert evaluate("+".join(["1"] * 5000)) == 5000


@pytest.mark.parametrize(
    "text",
    ["(" * 10_000 + "1" + ")" * 10_000, "-" * 10_000 + "1", "1^" * 10_000 + "1", "2^1e6*0+" * 999],
    ids=["brackets", "signs", "powers", "work"],
)
def test_depth_and_work_are_bounded(text):
    with pytest.raises(InputError, match=r"nesting|too many steps") as refusal:
        evaluate(text)
    assert len(str(refusal.value)) < 200


def _combine(parts):
    (left, x), operator, (right, y) = parts
    return f"({left}){operator}({right})", {"+": x + y, "-": x - y, "*": x * y}[operator]


LITERALS = st.builds(
    lambda n, form: (format(n, form), n), st.integers(), st.sampled_from(["d", "_d", "#x", "#_b"])
)
TREES = st.recursive(
    LITERALS, lambda tree: st.tuples(tree, st.sampled_from("+-*"), tree).map(_combine), max_leaves=8
)


@given(TREES)
def test_constructed_expressions(tree):
    text, value = tree
    assert evaluate(text) == value


@given(st.text() | st.text("0199+-*/^!()ex._ ", max_size=30))
def test_any_text_gives_a_bounded_value_or_an_input_error(text):
    with suppress(InputError):
        assert evaluate(text).bit_length() <= 2**20
