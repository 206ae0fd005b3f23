"""The `settings` block, kept in a context variable."""

from __future__ import annotations

import math
import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import EllipsisType
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsFloat, SupportsIndex

from bigroot._base.arguments import positive
from bigroot._base.errors import InputError
from bigroot._base.forks import after_fork

if TYPE_CHECKING:
    from concurrent.futures import Executor


def _available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Settings(NamedTuple):
    timeout: float | None = None
    memory: int = 2**30
    workers: int | None = None
    executor: Executor | None = None
    progress: bool = False

    @property
    def worker_count(self) -> int:
        return self.workers or _available_cores()


_DEFAULTS = Settings()
_settings = ContextVar("bigroot.settings", default=_DEFAULTS)
current_settings = _settings.get


def _leave_block_with_executor() -> None:
    """A process forked there is a worker of that executor, which outlives the block."""
    if current_settings().executor:
        _settings.set(_DEFAULTS)


after_fork(_leave_block_with_executor)


@contextmanager
def settings(
    *,
    timeout: SupportsFloat | EllipsisType | None = ...,
    memory: SupportsIndex | EllipsisType | None = ...,
    workers: SupportsIndex | EllipsisType | None = ...,
    executor: Executor | EllipsisType | None = ...,
    progress: bool | EllipsisType | None = ...,
) -> Iterator[None]:
    """Apply limits and resources to each call inside a `with` block.

    `timeout` is in seconds per call, and `math.inf` means never give up. `memory` is in bytes,
    for tables (default 1 GiB). `workers` is the number of threads for long work (default: the
    cores available). `executor` is a `concurrent.futures.Executor` to run long work on instead.
    `progress` shows a bar on stderr once a call has run for a second.

    Blocks nest and inherit what they omit. `None` restores a default.

    >>> import bigroot
    >>> with bigroot.settings(timeout=10, memory=2**26):
    ...     bigroot.discrete_log(5, 2, 401)
    48
    """
    changes: dict[str, Any] = {}
    for name, value, convert in (
        ("timeout", timeout, _seconds),
        ("memory", memory, _count),
        ("workers", workers, _count),
        ("executor", executor, _executor),
        ("progress", progress, _flag),
    ):
        if value is not ...:
            changes[name] = getattr(_DEFAULTS, name) if value is None else convert(value, name)
    token = _settings.set(current_settings()._replace(**changes))
    try:
        yield
    finally:
        _settings.reset(token)


def _seconds(value: Any, name: str) -> float:
    if not hasattr(value, "__float__"):
        raise TypeError(f"{name} must be a number of seconds, not {type(value).__name__}")
    try:
        seconds = float(value)
    except OverflowError:
        seconds = math.inf if value > 0 else -math.inf
    if not seconds > 0:
        raise InputError(f"{name} must be above 0 seconds, not {seconds:g}")
    return seconds


def _count(value: Any, name: str) -> int:
    return min(int(positive(value, name)), 2**62)


def _executor(value: Any, name: str) -> Any:
    if not hasattr(value, "submit"):
        raise TypeError(f"{name} must be a concurrent.futures.Executor, not {type(value).__name__}")
    return value


def _flag(value: Any, name: str) -> bool:
    if not isinstance(value, int):
        raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
    return bool(value)
