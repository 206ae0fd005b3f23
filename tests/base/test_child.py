"""The child process for calls that cannot be interrupted."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from bigroot import DeadlineError
from bigroot._base import child
from bigroot._base.child import ChildError, run_in_child
from tests.support import PATIENCE

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="finds the child through /proc")

# Like a call into FLINT, it keeps a file open, holds the GIL and heeds no signal.
STUBBORN = """
import os, signal
scratch, kept = open(FOLDER + '/scratch1', 'w'), open(FOLDER + '/kept', 'w')
signal.signal(signal.SIGTERM, signal.SIG_IGN)
os.symlink(f'{os.getpid()} {os.getppid()}', FOLDER + '/pids')
sum(range(10**15))
"""


def run(function, *args, scratch=None):
    return run_in_child(function, *args, label="work", seconds=PATIENCE, scratch=scratch)


def wait_until(holds):
    deadline = time.monotonic() + PATIENCE
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def has_started(folder):
    return (folder / "pids").is_symlink()


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


def is_cleaned_up(folder):
    pids = os.readlink(folder / "pids").split()
    return not any(map(is_running, pids)) and sorted(os.listdir(folder)) == ["kept", "pids"]


def test_large_arguments_and_results_get_through_whatever_the_call_prints():
    assert run(bytes.upper, b"x" * 2**20) == b"X" * 2**20
    assert run(os.write, 1, b"noise") == 5


@pytest.mark.parametrize("call", [(divmod, 1, 0), (os._exit, 0), (signal.raise_signal, 9)])
def test_a_child_that_fails(call):
    with pytest.raises(ChildError):
        run(*call)


@on_linux
@pytest.mark.parametrize("ending", [DeadlineError, KeyboardInterrupt, ChildError])
def test_a_call_cut_short_or_hung_leaves_nothing(ending, tmp_path, monkeypatch):
    def report(label, fraction):
        if has_started(tmp_path) and ending is ChildError:
            monkeypatch.setattr(child, "HANG_FACTOR", 0)
        elif has_started(tmp_path):
            raise ending

    monkeypatch.setattr(child, "report", report)
    with pytest.raises(ending):
        run(exec, STUBBORN, {"FOLDER": str(tmp_path)}, scratch=f"{tmp_path}/scratch")
    assert is_cleaned_up(tmp_path)


@on_linux
@pytest.mark.parametrize("kill", [os.kill, os.killpg])
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_caller_leaves_nothing(kill, number, tmp_path):
    script = f"""
from bigroot._base.child import run_in_child
run_in_child(exec, {STUBBORN!r}, dict(FOLDER='{tmp_path}'),
             label='', seconds={PATIENCE}, scratch='{tmp_path}/scratch')
"""
    with subprocess.Popen([sys.executable, "-c", script], start_new_session=True) as caller:
        wait_until(lambda: has_started(tmp_path))
        kill(caller.pid, number)
    wait_until(lambda: is_cleaned_up(tmp_path))


def test_with_no_executable_and_no_working_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "executable", None)
    monkeypatch.setattr(sys, "path", ["", *sys.path, None])
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    assert run(abs, -3) == 3


@pytest.mark.parametrize(("name", "frozen"), [("python-tool", True), ("server", False)])
def test_an_application_is_never_launched_again(name, frozen, tmp_path, monkeypatch):
    application = tmp_path / name
    application.write_text(f"#!/bin/sh\ntouch {tmp_path}/launched\n")
    application.chmod(0o755)
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    for attribute, value in ("executable", application), ("prefix", tmp_path):
        monkeypatch.setattr(sys, attribute, str(value))
    monkeypatch.setattr(sys, "base_prefix", sys.prefix)
    with pytest.raises(ChildError, match="no interpreter"):
        run(abs, -3)
    assert os.listdir(tmp_path) == [name]
