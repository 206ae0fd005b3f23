"""A forked process gets a copy of locks, clocks and settings that were not meant for it."""

import multiprocessing
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

import pytest

import bigroot
from bigroot import DeadlineError, settings
from bigroot._base import clock, progress
from bigroot._base.cache import cache
from bigroot._base.settings import Settings, current_settings
from bigroot._groups.bsgs import BabySteps
from tests.support import PATIENCE, RSA, power, prime, subgroup

FORK = multiprocessing.get_context("fork")
pytestmark = pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")


def holds_in_a_fork(claim):
    child = FORK.Process(target=lambda: exit(not claim()))
    child.start()
    child.join(PATIENCE)
    child.kill()
    return child.exitcode == 0


@contextmanager
def stopped_inside(work):
    """Run `work(pause)` in a thread, which stays in its call of `pause` during the block."""
    inside, done = threading.Event(), threading.Event()

    def pause():
        if threading.current_thread() is thread:
            inside.set()
            done.wait()

    thread = threading.Thread(target=work, args=[pause])
    thread.start()
    try:
        assert inside.wait(PATIENCE)
        yield
    finally:
        done.set()
        thread.join()


def test_workers_forked_during_a_call_forget_it(eager, rng):
    p, q = prime(rng, 34), prime(rng, 90)
    with ProcessPoolExecutor(2, FORK) as pool:
        with settings(executor=pool, timeout=0.3, memory=2**20), pytest.raises(DeadlineError):
            bigroot.factorize(RSA)
        time.sleep(0.1)
        with settings(executor=pool):
            assert bigroot.factorize(p * q) == {p: 1, q: 1}
        assert pool.submit(settings_here).result(PATIENCE) == Settings()
        assert pool.submit(bigroot.factorize, p * q * q).result(PATIENCE) == {p: 1, q: 2}


def settings_here():
    return current_settings()


def test_a_plain_fork_is_still_inside_its_block():
    with settings(timeout=7):
        assert holds_in_a_fork(lambda: current_settings().timeout == 7)


def test_a_fork_while_another_thread_fills_a_table(rng, monkeypatch):
    g, q, p = subgroup(rng, 100, 26)
    build = BabySteps._build

    def is_solved():
        return bigroot.discrete_log(power(g, q - 2, p), g, p, order=q) == q - 2

    def work(pause):
        monkeypatch.setattr(BabySteps, "_build", lambda *args: pause() or build(*args))
        is_solved()

    with stopped_inside(work):
        assert holds_in_a_fork(is_solved)


def test_a_fork_while_another_thread_is_in_the_cache_or_the_bar(monkeypatch):
    monkeypatch.setattr(clock, "BAR_DELAY", 0)

    def work(pause):
        with cache.lock, progress._QuietTqdm.get_lock():
            pause()

    with stopped_inside(work), settings(progress=True):
        assert holds_in_a_fork(lambda: len(bigroot.factorize(2**67 - 1)) == 2)
