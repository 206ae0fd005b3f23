"""Start-up time, and what the command adds to the library in time per row and in memory."""

import random
import subprocess
import sys
import sysconfig
from pathlib import Path
from time import perf_counter

import pytest

BIGROOT = str(Path(sysconfig.get_path("scripts"), "bigroot"))

LOOP = """
import sys, time, bigroot
call = getattr(bigroot, sys.argv[1])
rows = [[*map(int, line.split())] for line in open(sys.argv[2])]
start = time.perf_counter()
for row in rows:
    call(*row)
print(time.perf_counter() - start)
"""

# A child's peak includes the memory of the process that forked it, so a small one does that.
PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print(peak / (2**20 if sys.platform == "darwin" else 2**10))
"""


@pytest.fixture(autouse=True)
def _as_installed(monkeypatch, tmp_path):
    """Python's defaults, which containers often turn off: cached bytecode, buffered output."""
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
    monkeypatch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path / "bytecode"))
    (tmp_path / "warm").write_text("4 2 7\n")
    seconds(BIGROOT, "root", "--input", str(tmp_path / "warm"))


def seconds(*command):
    start = perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return perf_counter() - start


def printed_by(script, *arguments):
    return float(subprocess.check_output([sys.executable, "-c", script, *arguments]))


def table(path, command, rows, row):
    """Write `rows` queries, each made by `row`. Returns the command that answers them."""
    draw = random.Random(0).randrange
    with path.open("w") as file:
        file.writelines(f"{row(draw)}\n" for _ in range(rows))
    return BIGROOT, command, "--input", str(path)


def powers(k, p):
    return lambda draw: f"{draw(p) ** k % p} {k} {p}"


def best_of(benchmark, title, rounds, measures):
    """The least of each measure. They take turns, so that a busy spell slows them alike."""
    taken = {name: [] for name in measures}

    def take_each():
        for name, measure in measures.items():
            taken[name].append(measure())

    benchmark.pedantic(take_each, rounds=rounds)
    figures = {name: min(values) for name, values in taken.items()}
    benchmark.extra_info.update(figures, title=title)


STARTS = {
    "import bigroot": (sys.executable, "-c", "import bigroot"),
    "bigroot root 4 2 7": (BIGROOT, "root", "4", "2", "7"),
}


@pytest.mark.parametrize("name", STARTS)
def test_start_up(benchmark, name):
    best_of(
        benchmark,
        f"Start-up with `{name}`, against `import gmpy2`",
        rounds=15,
        measures={
            "seconds": lambda: seconds(*STARTS[name]),
            "baseline seconds": lambda: seconds(sys.executable, "-c", "import gmpy2"),
        },
    )


BATCHES = {
    "square roots modulo 998244353": ("root", "kth_root", powers(2, 998244353)),
    "primality tests below 10^18": ("isprime", "is_prime", lambda draw: draw(10**18)),
    "cube roots of 255 bits": ("root", "kth_root", powers(3, 2**255 - 19)),
}


@pytest.mark.parametrize("name", BATCHES)
def test_batch(benchmark, tmp_path, name):
    """The whole command, from start to exit, against the bare calls on numbers already read."""
    verb, function, row = BATCHES[name]
    command = table(tmp_path / "rows", verb, 100_000, row)
    best_of(
        benchmark,
        f"`--input`, 100,000 {name}, against the bare calls",
        rounds=5,
        measures={
            "seconds": lambda: seconds(*command),
            "baseline seconds": lambda: printed_by(LOOP, function, command[-1]),
        },
    )


def test_memory(benchmark, tmp_path):
    million = table(tmp_path / "million", "root", 10**6, powers(3, 10**9 + 9))
    thousand = table(tmp_path / "thousand", "root", 10**3, powers(3, 10**9 + 9))
    best_of(
        benchmark,
        "`--input`, a million rows",
        rounds=1,
        measures={
            "peak MiB": lambda: printed_by(PEAK, *million),
            "early MiB": lambda: printed_by(PEAK, *thousand),
        },
    )
