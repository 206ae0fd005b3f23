"""`--scheduler`: a Dask cluster as the executor."""

import asyncio
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from bigroot._base.errors import InputError
from bigroot._base.settings import settings
from bigroot._base.version import VERSION

CONNECT_SECONDS = 3


@contextmanager
def on_cluster(address: str) -> Iterator[None]:
    """Run long work inside the block on the cluster whose scheduler is at `address`."""
    distributed = _import_distributed()
    try:
        distributed.comm.get_address_host_port(address)  # a Client that fails on it cannot close
        client = distributed.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise InputError(
            f"no Dask scheduler answers at {address!r}. Start one with `dask scheduler`."
        ) from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"--scheduler: cannot use the address {address!r}: {error}") from None
    with client, settings(executor=client.get_executor(), workers=_ready_threads(client)):
        yield


def _import_distributed() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError('--scheduler needs Dask. In a clone, run: pip install ".[dask]"') from None
    return distributed


def _ready_threads(client: Any) -> int:
    """The number of threads in the cluster, once it is seen that they can do the work."""
    try:
        client.wait_for_workers(1, timeout=CONNECT_SECONDS)
    except (TimeoutError, asyncio.TimeoutError):  # two classes before Python 3.11
        raise InputError(
            "the Dask cluster has no workers. Start one with `dask worker ADDRESS`."
        ) from None
    try:
        releases = set(client.run(_release).values())
    except ImportError:
        releases = set()
    if releases != {VERSION}:
        raise InputError(f"every Dask worker needs bigroot {VERSION} installed")
    return int(sum(client.nthreads().values()))


def _release() -> str:
    return VERSION
