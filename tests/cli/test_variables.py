from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bigroot._base.errors import InputError
from bigroot._cli.files.variables import Variables


def read(text):
    variables = Variables()
    variables.read(enumerate(text.split("\n"), 1))
    return variables


@pytest.mark.parametrize(
    "text",
    [
        "n = 35",
        "n:35",
        "  n\xa0=\xa00x23  # the modulus",
        "[+] n: 35",
        "n = 35L",
        "n = mpz(35)",
        "n = '35';",
        '{"e": 3, "n": 35}',
        "p = 5, q = 7\nn = p*q",
        "Welcome!\nflag = b'???'\nn = 35\nn = 35\n\n1234",
        "N = 1\n# n = 2\nphi(n) = 24\np + n = 40\nn = 35",
    ],
)
def test_ways_to_print_a_value(text):
    assert read(text).lookup("n") == 35


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("e = 3\nN = 35", "not defined: --vars has 'e', 'N'"),
        ("n = 35\nn = 36", "line 2: 'n' gets a second"),
        ("\nn = [5, 7]", "line 2: 'n' has no integer value"),
        ("n = 1,234", "comma"),
        ("n = 3.5e+30", "rounded"),
        ("n = n + 1", "nor defined as one above"),
        ("n = 1234\n5678", "line 2: 'n' may go on here"),
    ],
)
def test_a_doubtful_value_is_an_error_only_when_used(text, cause):
    variables = read(text + "\nc = 9")
    assert variables.lookup("c") == 9
    with pytest.raises(InputError, match=cause):
        variables.lookup("n")


def test_memory_is_bounded():
    with pytest.raises(InputError, match="too many huge numbers"):
        read("\n".join(f"x{i} = 2^1e6" for i in range(1000)))


PIECES = st.sampled_from([*"np=:,;19^!*\n\n '\"#{}()L", "n = ", "p: ", "0x"])


@given(st.text() | st.lists(PIECES, max_size=30).map("".join))
def test_any_text_gives_a_value_or_an_input_error(text):
    variables = read(text)
    with suppress(InputError):
        assert variables.lookup("n").bit_length() <= 2**20
