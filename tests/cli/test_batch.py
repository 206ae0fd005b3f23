"""`--input`, in this process and on a Dask cluster."""

import json
import socket
import sys

import pytest
from gmpy2 import next_prime

import bigroot
from tests.support import loopback_cluster

HARD = int(next_prime(3**320) * next_prime(5**230))  # no method factors it


@pytest.mark.parametrize(
    ("line", "rows", "out"),
    [
        ("root --columns k,m,a --none -1", "2\n3 11 2\n2 7 3\n", "7\n-1\n"),
        ("log --columns base,m,a", "3 17 13\n2 7 3\n0 0 0\n", "4\nnone\n"),
        ("roots --columns a,m,k=2", "1 15\n3 7\n", "1 4 11 14\nnone\n"),
        ("roots --count", "1 2 15\n3 2 7\n", "4\n0\n"),
        ("roots --bytes", "0x612062 1 2^24\n", "a\\x20b\n"),
        ("order", "2 7\n", "3\n"),
        ("primroot", "M\n7\n8\n", "3\nnone\n"),
        ("factor --skip 1", "2\n12\n7\n", "12: 2 2 3\n7: 7\n"),
        ("isprime", "7\n8\n", "yes\nno\n"),
    ],
)
def test_one_line_a_row(cli, line, rows, out):
    assert cli(f"{line} --input rows", rows=rows) == (0, out, "")


def test_rows_may_use_variables(cli):
    assert cli("order --input rows --vars names", rows="2 p\n", names="p = 7").out == "3\n"


def test_failed_rows_do_not_stop_the_rest(cli):
    hard, line = f"{HARD}\n12\n", "factor --input rows --timeout 0.1"
    assert cli(line, rows=hard)[:2] == (3, "error\n12: 2 2 3\n")
    status, out, err = cli(line, rows=f"0\n1.5\n{hard}")
    assert (status, out) == (2, "error\nerror\nerror\n12: 2 2 3\n")
    assert [message.split(": ")[1] for message in err.splitlines()] == [
        f"line {number}" for number in (1, 2, 3)
    ]


def test_a_wrong_count_comes_after_the_answers(cli):
    status, out, err = cli("order --input rows", rows="3\n2 7\n3 7\n")
    assert (status, out) == (2, "3\n6\n")
    assert "counts 3 rows" in err


def test_an_empty_file_is_remarked_on(cli):
    assert cli("root --input rows", rows="") == (0, "", "bigroot: the input has no rows\n")


def test_json(cli):
    out = cli("roots --input rows --json", rows="4 2 7\n3 2 7\n4 2\n").out
    assert [*map(json.loads, out.splitlines())] == [
        {"roots": ["2", "5"]},
        {"roots": []},
        {"error": "line 3: expected 3 fields, not 2"},
    ]


def test_a_line_of_roots_keeps_within_memory(cli):
    status, out, err = cli("roots --input rows --unordered --memory 2^20", rows="0 2 2^200\n")
    assert (status, out) == (3, "error\n")
    assert "--limit" in err


@pytest.fixture(scope="module")
def cluster():
    with loopback_cluster(n_workers=1, threads_per_worker=2) as running:
        yield running


def test_a_cluster_gives_the_same_output_in_order(cli, cluster, monkeypatch):
    monkeypatch.setattr("bigroot._base.tasks.SOLO_SECONDS", 0)
    rows = "999\n" + "".join(f"{a} 3 {a % 50}\n" for a in range(1, 300)) + "x 2 7\n"
    local = cli("roots --input rows", rows=rows)
    tasks_before = cluster.scheduler.n_tasks
    assert cli(f"roots --input rows --scheduler {cluster.scheduler_address}") == local
    assert local.out.count("\n") == 300
    assert 1 < cluster.scheduler.n_tasks - tasks_before < 100


def test_the_timeout_applies_to_each_row_in_a_worker(cli, cluster, monkeypatch):
    monkeypatch.setattr("bigroot._base.tasks.SOLO_SECONDS", 0)
    line = f"factor --input rows --timeout 0.2 --scheduler {cluster.scheduler_address}"
    assert cli(line, rows=f"6\n{HARD}\n{HARD}\n7\n")[:2] == (3, "6: 2 3\nerror\nerror\n7: 7\n")


def test_one_search_on_a_cluster(cli, cluster):
    p, q = next_prime(2**50), next_prime(3**90)
    result = cli(f"factor {p * q} --scheduler {cluster.scheduler_address}")
    assert result[:2] == (0, f"{p * q}: {p} {q}\n")


def test_workers_need_the_same_release(cli, cluster, monkeypatch):
    monkeypatch.setattr("bigroot._cli.cluster.VERSION", "99")
    status, _, err = cli(f"root 4 2 7 --scheduler {cluster.scheduler_address}")
    assert status == 2
    assert "needs bigroot 99" in err


def test_a_cluster_with_no_workers(cli, monkeypatch):
    monkeypatch.setattr("bigroot._cli.cluster.CONNECT_SECONDS", 1)
    with loopback_cluster(n_workers=0) as empty:
        status, _, err = cli(f"root 4 2 7 --scheduler {empty.scheduler_address}")
    assert status == 2
    assert "no workers" in err


def test_a_scheduler_that_goes_away(cli, monkeypatch):
    real = bigroot.factorize
    with loopback_cluster(n_workers=1, threads_per_worker=1, processes=False) as doomed:

        def factorize(n, factors):
            doomed.close()
            return real(HARD)

        monkeypatch.setattr("bigroot._cli.cluster.CONNECT_SECONDS", 1)
        monkeypatch.setattr("bigroot.factorize", factorize)
        status, _, err = cli(f"factor 6 --scheduler {doomed.scheduler_address}")
    assert status == 3
    assert "scheduler was lost" in err


def test_an_absent_scheduler(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("bigroot._cli.cluster.CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and never listening
        status, _, err = cli(f"root 4 2 7 --scheduler tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert status == 2
    assert "no Dask scheduler answers" in err


@pytest.mark.parametrize("address", ["''", "bad://127.0.0.1:1", "tcp://127.0.0.1:port"])
def test_a_malformed_address(cli, address):
    pytest.importorskip("distributed")
    status, _, err = cli(f"root 4 2 7 --scheduler {address}")
    assert status == 2
    assert "cannot use the address" in err


def test_a_missing_extra(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    status, _, err = cli("root 4 2 7 --scheduler unused")
    assert status == 2
    assert ".[dask]" in err
