"""What users stored must open. Commit 7a2ca65 wrote root_sets_1.jsonl, which never changes."""

import json
import pickle
from itertools import islice
from pathlib import Path

import pytest

LINES = Path(__file__).with_name("root_sets_1.jsonl").read_text().splitlines()
# By brute force, or from gcd(k, p-1) at each prime.
COUNTS = [32, 0, 9, 4, 1, 2**100, 36, 3**5, 2**32]


@pytest.mark.parametrize(("line", "count"), list(zip(LINES, COUNTS, strict=True)), ids=range(9))
def test_a_root_set_of_format_1_opens_whole(line, count):
    stored = json.loads(line)
    a, k, m = (int(stored[name]) for name in "akm")
    roots = pickle.loads(bytes.fromhex(stored["pickle"]))
    sample = set(islice(roots, 300))
    assert (roots.count, len(sample)) == (count, min(count, 300))
    assert all(pow(x, k, m) == a % m and x in roots for x in sample)
    assert list(roots.between(0, 50)) == [x for x in range(min(m, 50)) if x in roots]
    assert pickle.dumps(roots, stored["protocol"]).hex() == stored["pickle"]
