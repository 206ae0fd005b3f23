"""Benchmarks, for Linux. `make bench` runs them all and prints the report.

    pytest benches -k "cube or sqrt" --benchmark-json=build/bench.json
    python -m benches.report build/bench.json

`-k` takes a name from `workloads.py` or `measurements.py`, or a group: word, roots, logs,
factoring, structure, index, measurement.
"""
