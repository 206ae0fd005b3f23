import pytest
from distributed import Client

from tests.support import loopback_cluster


@pytest.fixture(scope="module")
def client():
    with loopback_cluster(n_workers=2, threads_per_worker=1) as cluster, Client(cluster) as client:
        yield client
