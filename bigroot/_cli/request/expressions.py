"""Integer expressions such as `2^255-19`, by recursive descent.

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed}
    signed  = ("+" | "-") signed | power
    power   = atom ["!"] [("^" | "**") signed]
    atom    = number | name | "(" sum ")"

GMP ends the process on a result that is too large, so sizes are bounded before computing.
"""

import re
from collections.abc import Callable

from gmpy2 import fac, mpz

from bigroot._base.arguments import MAX_BITS
from bigroot._base.errors import InputError, abbreviate
from bigroot._cli.failures import quote

Lookup = Callable[[str], int]

MAX_DEPTH = 100  # each level takes five of Python's 1,000 stack frames
MAX_STEP_BITS = 2 * MAX_BITS  # a step may overshoot the limit, as in 2^(2^20)-1
MAX_TOTAL_BITS = 32 * MAX_BITS  # over all steps, which bounds the time to under a second
EXACT_DIGITS = 15  # what a spreadsheet's floating point keeps

# Look-alikes from word processors and East Asian keyboards. Unicode's own normal forms would
# also turn 2² into 22.
_TO_ASCII = str.maketrans("−–×·", "--**") | {0xFEE0 + code: code for code in range(0x21, 0x7F)}
_DIGIT_GROUPS = r"(?<![\w.])\d{1,3}(?:[\xa0\u2009\u202f]\d{3})+(?!\d)"
_TOKEN = r"0[xX]\w*|\.?\d(?:[eE][+-]\d|[\w.])*|\w+|\*\*|\S"
_BASES = {"0x": 16, "0o": 8, "0b": 2}


def no_variables(name: str) -> int:
    raise InputError(f"{quote(name)} is not a number, and no --vars file defines it")


def evaluate(text: str, lookup: Lookup = no_variables) -> int:
    """The value of the expression `text`, in which `lookup` gives the value of a name."""
    if text.isascii() and text.isdigit() and len(text) < 600:  # below any limit of int()
        return int(text)
    plain = re.sub(_DIGIT_GROUPS, lambda groups: "".join(groups[0].split()), text)
    tokens = re.findall(_TOKEN, plain.translate(_TO_ASCII))
    try:
        return int(_Parser(tokens, lookup).whole())
    except InputError as error:
        if len(tokens) == 1:
            raise
        raise InputError(f"in {quote(text.strip())}: {error}") from None


class _Parser:
    def __init__(self, tokens: list[str], lookup: Lookup) -> None:
        self._tokens = tokens[::-1]
        self._lookup = lookup
        self._depth = 0
        self._total_bits = 0

    def whole(self) -> mpz:
        value = self._sum()
        if self._tokens:
            raise self._unexpected("an operator")
        _require_size(value.bit_length(), MAX_BITS)
        return value

    def _sum(self) -> mpz:
        value = self._product()
        while operator := self._take("+", "-"):
            term = self._product()
            value = self._charge(value + term if operator == "+" else value - term)
        return value

    def _product(self) -> mpz:
        value = self._signed()
        while operator := self._take("*", "/"):
            factor = self._signed()
            value = self._charge(value * factor if operator == "*" else _divide(value, factor))
        return value

    def _signed(self) -> mpz:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise InputError(f"the nesting is over {MAX_DEPTH} deep")
        if sign := self._take("+", "-"):
            value = -self._signed() if sign == "-" else self._signed()
        else:
            value = self._power()
        self._depth -= 1
        return value

    def _power(self) -> mpz:
        value = self._charge(self._atom())
        if self._take("!"):
            if self._take("!"):
                raise InputError("!! is ambiguous. Write (n!)! for a factorial of a factorial.")
            value = self._charge(_factorial(value))
        if self._take("^", "**"):
            value = self._charge(_raise(value, self._signed()))
        return value

    def _atom(self) -> mpz:
        if self._take("("):
            value = self._sum()
            if not self._take(")"):
                raise self._unexpected("')'")
            return value
        if self._tokens and self._tokens[-1].isidentifier():
            return mpz(self._lookup(self._tokens.pop()))
        if self._tokens and re.match(r"\.?\d", self._tokens[-1]):
            return _number(self._tokens.pop())
        raise self._unexpected("a number")

    def _take(self, *symbols: str) -> str | None:
        """Consume the next token if it is one of `symbols`."""
        return self._tokens.pop() if self._tokens and self._tokens[-1] in symbols else None

    def _charge(self, value: mpz) -> mpz:
        """Count `value` against the limits on size and on work. Returns it."""
        _require_size(value.bit_length())
        self._total_bits += value.bit_length()
        if self._total_bits > MAX_TOTAL_BITS:
            raise InputError("there are too many steps with huge numbers")
        return value

    def _unexpected(self, wanted: str) -> InputError:
        if not self._tokens:
            return InputError(f"{wanted} is missing")
        if self._tokens[-1] == ",":
            return InputError("a comma is ambiguous in a number. Write the digits alone.")
        return InputError(f"expected {wanted}, not {quote(self._tokens[-1])}")


def _number(token: str) -> mpz:
    text = re.sub(r"(?<=[0-9a-fox])_(?=[0-9a-f])", "", token.lower())
    if re.fullmatch(r"[0-9]+", text):
        return mpz(text, 10)
    if re.fullmatch(r"0x[0-9a-f]+|0o[0-7]+|0b[01]+", text):
        return mpz(text[2:], _BASES[text[:2]])
    if scaled := re.fullmatch(r"([0-9]+)e([0-9]+)", text):
        return mpz(scaled[1], 10) * _raise(mpz(10), mpz(scaled[2], 10))
    if re.fullmatch(r"[1-9][0-9]{0,2}(\.[0-9]{3})+", text):
        raise InputError(
            f"{quote(token)} is ambiguous: a point may mark thousands or a rounded fraction. "
            "Write the digits alone."
        )
    if whole := re.fullmatch(rf"([0-9]{{1,{EXACT_DIGITS}}})\.0+", text):
        return mpz(whole[1], 10)
    if re.fullmatch(r"[0-9]*(\.[0-9]*)?(e[+-]?[0-9]+)?", text):
        raise InputError(
            f"{quote(token)} is not an exact integer, and was probably rounded by a spreadsheet. "
            "Write all its digits."
        )
    raise InputError(f"{quote(token)} is not a number")


def _divide(dividend: mpz, divisor: mpz) -> mpz:
    if divisor == 0 or dividend % divisor:
        raise InputError(f"{abbreviate(divisor)} does not divide {abbreviate(dividend)}")
    return dividend // divisor


def _raise(base: mpz, exponent: mpz) -> mpz:
    if exponent < 0:
        raise InputError("a power needs an exponent of at least 0")
    if abs(base) <= 1:
        return base ** min(exponent, 2 + exponent % 2)
    _require_size((base.bit_length() - 1) * exponent)
    return base**exponent


def _factorial(n: mpz) -> mpz:
    if n < 0:
        raise InputError("a factorial needs a number of at least 0")
    _require_size(n * (n.bit_length() - 3))  # n! > (n/4)^n
    return fac(n)


def _require_size(bits: int | mpz, limit: int = MAX_STEP_BITS) -> None:
    if bits > limit:
        raise InputError("the number has over 2^20 bits, which is the limit")
