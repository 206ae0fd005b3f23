import pytest
from distributed import Client, LocalCluster


@pytest.fixture(scope="module")
def client():
    http = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    options = {"host": "127.0.0.1", "threads_per_worker": 1, "scheduler_kwargs": http}
    with LocalCluster(n_workers=2, **options) as cluster, Client(cluster) as client:
        yield client
