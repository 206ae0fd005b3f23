"""Which roots `roots` lists, and in what order."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from bigroot._base.errors import OutOfReachError, abbreviate
from bigroot._base.settings import current_settings
from bigroot._cli.answers.prefix import with_prefix
from bigroot._cli.request.options import Options

if TYPE_CHECKING:
    from bigroot import RootSet

MAX_UNASKED = 10**7  # more roots than this are listed only if a flag asks for them


def select(roots: RootSet, m: int, options: Options) -> Iterator[int]:
    """The roots that pass the filters, lazily."""
    is_asked = options.between or options.prefix or options.limit or options.unordered
    if roots.count > MAX_UNASKED and not is_asked:
        raise OutOfReachError(
            f"there are {abbreviate(roots.count)} roots. "
            "Pass --count, --between LO HI, --prefix TEXT, --limit N or --unordered."
        )
    for taken, x in enumerate(_filtered(roots, m, options), 1):
        yield x
        if taken == options.limit:  # which may be too large for islice
            return


def count(roots: RootSet, m: int, options: Options) -> int:
    """How many roots pass the filters."""
    lo, hi = options.between or (0, m)
    if lo <= 0 and hi >= m and not options.prefix:
        return min(roots.count, options.limit or roots.count)
    total = sum(1 for _ in islice(select(roots, m, options), MAX_UNASKED + 1))
    if total > MAX_UNASKED:
        raise OutOfReachError(
            f"over {MAX_UNASKED:,} roots pass, and they are counted one by one. Narrow the search."
        )
    return total


def gather(roots: RootSet, m: int, options: Options) -> list[int]:
    """The roots that pass the filters, if they and their digits fit in memory."""
    room = current_settings().memory // (100 + m.bit_length()) + 1
    found = list(islice(select(roots, m, options), room + 1))
    if len(found) > room:
        raise OutOfReachError(
            f"over {room:,} roots are too many for one line. Pass --limit N or --memory BYTES."
        )
    return found


def _filtered(roots: RootSet, m: int, options: Options) -> Iterator[int]:
    lo, hi = options.between or (0, m)
    if options.prefix:
        return with_prefix(roots, m, options.prefix, lo, hi)
    if options.unordered and not options.between:
        return iter(roots)
    return roots.between(lo, hi)
