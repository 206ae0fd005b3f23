"""The choice between BSGS and random walks, for a subgroup or an interval."""

from typing import NamedTuple

from bigroot._base.limits import affordable


class Plan(NamedTuple):
    seconds: float
    by_walks: bool


def choose(bsgs_seconds: float, walk_seconds: float, handicap: float) -> Plan:
    """Walks if they win by the factor `handicap`, or win at all where BSGS would be refused."""
    by_walks = walk_seconds * (handicap if affordable(bsgs_seconds) else 1) < bsgs_seconds
    return Plan(walk_seconds if by_walks else bsgs_seconds, by_walks)
