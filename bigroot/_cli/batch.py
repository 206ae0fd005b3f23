"""`--input`: one line of output for each row, in order, here or on an executor."""

import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from itertools import islice
from time import monotonic

from bigroot._base.errors import BigrootError, InputError
from bigroot._base.settings import current_settings
from bigroot._base.tasks import spread
from bigroot._cli.answers.calls import CALLS
from bigroot._cli.answers.output import render
from bigroot._cli.failures import Status, complain, explain, status_of, worse
from bigroot._cli.files.layout import parse_columns
from bigroot._cli.files.lines import read_lines
from bigroot._cli.files.rows import Row, read_rows
from bigroot._cli.request.commands import COMMANDS
from bigroot._cli.request.options import Options, Source

# A row's line of output and, if it failed, its status and message.
Outcome = tuple[str, tuple[Status, str] | None]

FLUSH_SECONDS = 0.1  # slow rows reach a pipe one by one, and quick ones in blocks
CHUNK_SECONDS = 0.2  # of rows in one task: far above the cost of a hand-over to another machine
MAX_CHUNK_ROWS = 1000  # bounds the memory of the tasks in flight


def run_batch(command: str, source: Source, options: Options) -> Status:
    columns = parse_columns(source.columns, COMMANDS[command].columns, source.lookup)
    # Whoever sends the rows may be waiting for the answers so far.
    lines = read_lines(source.path, before_reading=sys.stdout.flush)
    rows = read_rows(lines, columns, source.skip, source.lookup)
    solve = _solve_on_executor if current_settings().executor else _solve
    status, write, flush_at = Status.FOUND, sys.stdout.write, 0.0
    line = None
    with closing(solve(command, options, rows)) as outcomes:
        for line, failure in outcomes:
            write(line + "\n")
            if failure:
                status = worse(status, failure[0])
                complain(failure[1])
            elif monotonic() > flush_at:
                sys.stdout.flush()
                flush_at = monotonic() + FLUSH_SECONDS
    if line is None:
        complain("the input has no rows")
    return status


def _solve(command: str, options: Options, rows: Iterable[Row]) -> Generator[Outcome, None, None]:
    answer = CALLS[command]
    for number, operands in rows:
        try:
            if isinstance(operands, InputError):
                raise operands
            yield render(answer(options, *operands), options), None
        except BigrootError as error:
            message = f"line {number}: {explain(error)}"
            yield render({"error": message}, options), (status_of(error), message)


def _solve_on_executor(
    command: str, options: Options, rows: Iterator[Row]
) -> Generator[Outcome, None, None]:
    """`_solve` in chunks. A row may take microseconds or hours, so their size follows the pace."""
    size = 1
    faults: list[InputError] = []  # of the whole file: they wait for the rows above them

    def sound_rows() -> Iterator[Row]:
        try:
            yield from rows
        except InputError as fault:
            faults.append(fault)

    remaining = sound_rows()
    chunks = iter(lambda: list(islice(remaining, size)), [])
    tasks = ((command, options, chunk) for chunk in chunks)
    with spread(_solve_chunk, tasks, threads=False) as results:
        for outcomes, seconds in results:
            fitting = int(len(outcomes) * CHUNK_SECONDS / max(seconds, 1e-6))
            size = max(1, min(fitting, 2 * size, MAX_CHUNK_ROWS))
            yield from outcomes
    if faults:
        raise faults[0]


def _solve_chunk(command: str, options: Options, rows: list[Row]) -> tuple[list[Outcome], float]:
    """One task: the outcomes of `rows`, and the seconds that they took."""
    start = monotonic()
    return list(_solve(command, options, rows)), monotonic() - start
