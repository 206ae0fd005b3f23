import inspect
import random

import pytest
from hypothesis import HealthCheck, settings

import bigroot
from bigroot._base import tasks
from bigroot._kernels import backend, word

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def cold_cache():
    bigroot.clear_caches()


@pytest.fixture
def rng(request):
    return random.Random(request.node.name)


@pytest.fixture
def use_twins(monkeypatch):
    """Call it to switch from the C kernels to their twins, for the rest of the test."""

    def switch():
        monkeypatch.setattr(backend, "ACCELERATED", False)
        for name, kernel in vars(word).items():
            if inspect.isbuiltin(kernel):
                monkeypatch.setattr(word, name, word.decline)
        bigroot.clear_caches()

    return switch


@pytest.fixture
def eager(monkeypatch):
    """Every task is handed out, however short the search."""
    monkeypatch.setattr(tasks, "SOLO_SECONDS", 0)
