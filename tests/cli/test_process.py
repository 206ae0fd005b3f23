"""The command as a process: statuses, pipes, signals and terminals."""

import fcntl
import os
import pty
import select
import signal
import struct
import subprocess
import sys
import termios
from contextlib import contextmanager
from subprocess import PIPE

import pytest
from gmpy2 import next_prime

from tests.support import PATIENCE

COMMAND = [sys.executable, "-m", "bigroot"]
HARD = str(next_prime(3**320) * next_prime(5**230))  # no method factors it


@pytest.fixture(autouse=True)
def _buffered_output(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


def run(*arguments, **options):
    done = subprocess.run([*COMMAND, *arguments], capture_output=True, timeout=PATIENCE, **options)
    return done.returncode, done.stdout, done.stderr


@contextmanager
def started(*arguments, stderr=PIPE):
    with subprocess.Popen(
        [*COMMAND, *arguments],
        stdin=PIPE,
        stdout=PIPE,
        stderr=stderr,
        # A job in a shell's background inherits an ignored Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def read_some(descriptor):
    assert select.select([descriptor], [], [], PATIENCE)[0], "no output came"
    return os.read(descriptor, 4096)


@pytest.mark.parametrize(
    ("line", "status", "out"),
    [
        ("root 2 3 11", 0, b"7\n"),
        ("root 3 2 7", 1, b"none\n"),
        ("root 9^9^9 2 7", 2, b""),
        ("roots 0 2 2^200", 3, b""),
    ],
)
def test_statuses(line, status, out):
    result = run(*line.split())
    assert result[:2] == (status, out)
    assert result[2].count(b"\n") == (status > 1)


def test_standard_input_in_utf16():
    assert run("order", "--input", "-", input="A;M\r\n2;7\r\n".encode("utf-16")) == (0, b"3\n", b"")


def test_each_row_is_answered_before_the_next_is_sent():
    with started("order", "--input", "-") as process:
        for row, answer in [(b"2 7\n", b"3\n"), (b"3 7\n# a comment\n", b"6\n")] * 20:
            process.stdin.write(row)
            process.stdin.flush()
            assert read_some(process.stdout.fileno()) == answer


def test_a_pipe_that_closes_under_a_table_is_quiet():
    with started("order", "--input", "-") as process:
        process.stdin.write(b"2 7\n")
        process.stdin.flush()
        read_some(process.stdout.fileno())
        process.stdout.close()
        process.stdin.write(b"3 7\n")
        process.stdin.flush()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


def test_bytes_in_an_ascii_locale():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    assert run("root", "0xe282ac", "1", "2^24", "--bytes", env=environment)[:2] == (
        0,
        b"\\u20ac\n",
    )


def test_a_closed_pipe_is_quiet():
    with started("roots", "0", "2", "2^200", "--unordered") as process:
        read_some(process.stdout.fileno())
        process.stdout.close()
        assert (process.wait(PATIENCE), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_gets_one_line():
    with open("/dev/full", "w") as full:
        done = subprocess.run([*COMMAND, "isprime", "7"], stdout=full, stderr=PIPE)
    assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


def test_a_closed_stderr_does_no_harm():
    assert run("order", "2", "7", preexec_fn=lambda: os.close(2)) == (0, b"3\n", b"")


def test_ctrl_c_is_quiet():
    with started("factor", "6", HARD) as process:
        assert process.stdout.readline() == b"6: 2 3\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(PATIENCE), process.stderr.read()) == (130, b"")


def test_a_terminal_gets_a_progress_bar():
    screen, terminal = pty.openpty()
    try:
        fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        with started("factor", HARD, stderr=terminal) as process:
            shown = b""
            while b"%|" not in shown:
                shown += read_some(screen)
            process.send_signal(signal.SIGINT)
            assert (process.wait(PATIENCE), process.stdout.read()) == (130, b"")
    finally:
        os.close(screen)
        os.close(terminal)


def test_a_pipe_gets_no_progress_bar():
    status, _, err = run("factor", HARD, "--timeout", "1.5")
    assert status == 3
    assert b"\r" not in err


def test_a_plain_call_loads_nothing_heavy():
    script = "import sys, bigroot._cli as c; c.main(['root', '4', '2', '7']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"tqdm", "distributed", "concurrent.futures", "bigroot._cli.batch"} & set(loaded)
