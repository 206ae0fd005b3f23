from bisect import bisect_left

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bigroot._cli.answers.prefix import with_prefix


class Multiples:
    """Stands in for a `RootSet`, and records its searches."""

    def __init__(self, step, m):
        self.members, self.count, self.searches = range(0, m, step), -(-m // step), []

    def between(self, lo, hi):
        self.searches.append((lo, hi))
        step = self.members.step
        return iter(range(-(-lo // step) * step, hi, step))


@given(
    step=st.integers(20, 5000),
    m=st.integers(1, 2**17),
    prefix=st.sampled_from([b"\x01", b"a", b"\xff", b"\x01\x02", b"abcd"]),
    lo=st.integers(-5, 400),
    hi=st.integers(0, 2**18),
)
def test_against_a_scan(step, m, prefix, lo, hi):
    roots = Multiples(step, m)
    inside = roots.members[bisect_left(roots.members, lo) : bisect_left(roots.members, hi)]
    expected = [x for x in inside if x.to_bytes(3, "big").lstrip(b"\0").startswith(prefix)]
    assert list(with_prefix(roots, m, prefix, lo, hi)) == expected


@pytest.mark.parametrize(("count", "searches"), [(4, 1), (2**32, 3)])
def test_short_lengths_share_one_search(count, searches):
    m = 2**2048 - 1
    roots = Multiples(m // count + 1, m)
    assert list(with_prefix(roots, m, b"flag{", 0, m)) == []
    assert len(roots.searches) == searches


def test_a_dense_set_is_not_sifted():
    m = 2**256
    found = with_prefix(Multiples(1, m), m, b"flag{", 0, m)
    assert [next(found).to_bytes(6, "big") for _ in range(2)] == [b"\0flag{", b"flag{\0"]
