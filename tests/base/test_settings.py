import itertools
import math
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import bigroot
from bigroot import DeadlineError, OutOfReachError, settings
from bigroot._base import clock, limits
from bigroot._base.cache import MAX_ENTRIES, cache
from bigroot._base.limits import affordable
from bigroot._base.settings import current_settings
from tests.support import RSA, element_of_order, power, prime, prime_one_mod, subgroup


def test_blocks_nest_and_new_threads_start_afresh():
    with settings(timeout=5, memory=100), settings(timeout=None, workers=3):
        assert current_settings()[:3] == (None, 100, 3)
        with ThreadPoolExecutor(1) as pool:
            assert pool.submit(current_settings).result()[:3] == (None, 2**30, None)
    assert current_settings()[:3] == (None, 2**30, None)


def test_what_is_refused_depends_on_the_timeout():
    for timeout, most in (None, 3600), (2, 200), (math.inf, 1e300):
        with settings(timeout=timeout):
            assert affordable(most)
            assert affordable(most * 1.1) == (timeout == math.inf)


def test_a_search_far_beyond_the_timeout_is_refused_and_not_begun(rng):
    g, q, p = subgroup(rng, 256, 100)
    with settings(timeout=1000), pytest.raises(OutOfReachError, match=r"10[01]-bit") as caught:
        bigroot.discrete_log(power(g, q // 3, p), g, p, order=q)
    assert not isinstance(caught.value, DeadlineError)


@pytest.mark.parametrize("memory", [2**30, 2**12])
@pytest.mark.parametrize("ending", [DeadlineError, KeyboardInterrupt])
def test_a_call_cut_short_at_any_point_leaves_later_calls_right(ending, memory, rng, monkeypatch):
    g, q, p = subgroup(rng, 200, 30)
    x, threads = rng.randrange(q), threading.active_count()
    for checks in 0, 1, 2, 3, 5, 8:
        left = itertools.count(checks, -1)

        def check(self, left=left):
            if next(left) <= 0:
                raise ending

        bigroot.clear_caches()
        with monkeypatch.context() as patch, settings(timeout=100, memory=memory):
            patch.setattr(clock.Clock, "check", check)
            with pytest.raises(ending):
                bigroot.discrete_log(power(g, x, p), g, p, order=q)
        assert bigroot.discrete_log(power(g, x, p), g, p, order=q) == x
    assert threading.active_count() == threads


def test_a_real_interrupt_leaves_no_thread(rng):
    g, q, p = subgroup(rng, 256, 70)
    before = set(threading.enumerate())
    previous = signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, 0.7)
    try:
        with settings(timeout=math.inf, workers=2), pytest.raises(KeyboardInterrupt):
            bigroot.discrete_log(power(g, q // 3, p), g, p, order=q)
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert set(threading.enumerate()) <= before


def test_an_iterator_keeps_its_settings_and_counts_only_its_own_time(monkeypatch):
    with settings(timeout=0.1):
        endless = iter(bigroot.kth_roots(0, 2, 2**200))
    with pytest.raises(DeadlineError):
        max(endless)
    with settings(timeout=1000):
        patient = iter(bigroot.kth_roots(0, 2, 2**28))
    next(patient)
    monkeypatch.setattr(clock, "monotonic", lambda: time.monotonic() + 10**6)
    assert len(list(patient)) == 2**14 - 1


@pytest.mark.parametrize("progress", [True, False])
def test_the_bar_names_the_method_and_leaves_no_thread(progress, capsys, monkeypatch):
    monkeypatch.setattr(clock, "BAR_DELAY", 0)
    monkeypatch.setattr(limits, "LONGEST_FACTORING", 0.3)
    before = set(threading.enumerate())
    with settings(progress=progress), pytest.raises(OutOfReachError):
        bigroot.factorize(RSA)
    out, err = capsys.readouterr()
    assert (out, "ECM, for a 32-bit factor" in err) == ("", progress)
    assert set(threading.enumerate()) <= before


def test_the_cache_keeps_within_its_bounds(rng):
    for _ in range(MAX_ENTRIES + 100):
        bigroot.kth_root(2, 3, prime(rng, 70))
    assert MAX_ENTRIES / 2 < len(cache._entries) <= MAX_ENTRIES
    with settings(memory=50_000):
        bigroot.kth_root(2, 3, prime(rng, 70))
    assert 0 < cache.size <= 50_000
    bigroot.clear_caches()
    assert (cache.size, len(cache._entries)) == (0, 0)


def test_answers_depend_on_nothing_but_the_arguments(rng, use_twins):
    q = prime(rng, 22)
    primes = [prime_one_mod(rng, 160, step) for step in (2**40, 3**20 * 4, 36 * q * q)]
    moduli = [*primes, primes[0] * 1009, 56052361 * 1, 9624742921, 2221 * 4441 * 6661]
    queries = [(power(rng.randrange(m), k, m), k, m) for m in moduli for k in (2, 6, q) * 3]

    def answer(query):
        return bigroot.kth_root(*query), list(itertools.islice(bigroot.kth_roots(*query), 5))

    def cold(query):
        bigroot.clear_caches()
        return answer(query)

    state = random.getstate()
    expected = list(map(cold, queries))
    assert list(map(answer, queries[::-1])) == expected[::-1]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda i: (cold, answer)[i % 2](queries[i]), range(63))) == expected
    with settings(memory=1):
        assert list(map(answer, queries)) == expected
    use_twins()
    assert list(map(answer, queries)) == expected
    assert random.getstate() == state


@pytest.mark.parametrize(
    ("q_bits", "timeout", "advice"),
    [(160, None, None), (160, 5, None), (76, None, "set a timeout"), (76, 5, "a longer timeout")],
)
def test_a_refusal_suggests_waiting_only_where_that_helps(q_bits, timeout, advice, rng):
    q = prime(rng, q_bits)
    p = prime_one_mod(rng, 400, q * q)
    g = element_of_order(rng, q, p)
    for call in (
        lambda: bigroot.discrete_log(power(g, q // 3, p), g, p, order=q),
        lambda: bigroot.discrete_log(power(g, q // 3, p), g, p, order=q, bounds=(0, q // 2)),
        lambda: bigroot.kth_root(power(3, q, p), q, p),
    ):
        with settings(timeout=timeout, workers=4), pytest.raises(OutOfReachError) as caught:
            call()
        message = str(caught.value)
        assert advice in message if advice else "timeout" not in message
        assert "order=" not in message  # which has been passed, or does not apply
