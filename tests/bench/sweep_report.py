"""How a sweep's time falls with workers, and whether its memory grows with runs. Usage: sweep_report.py OCHLOS"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from distributed import Client, LocalCluster

import ochlos

ROUNDS = 5
TIMED = {"version": 1, "scene": "argos", "duration": 45, "figures": ["speed"], "seeds": 20}


def on_threads(program: str, plan: dict[str, object], threads: int) -> tuple[float, float]:
    """Seconds, and the peak of memory in MB."""
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "plan.json"
        file.write_text(json.dumps(plan))
        # GNU time, since a child of this process would inherit its peak.
        command = ["time", "-f", "%e %M", program, "sweep", str(file), "--threads", str(threads)]
        seconds, kilobytes = subprocess.run(command, capture_output=True, text=True, check=True).stderr.split()[-2:]
        return float(seconds), float(kilobytes) / 1000


def on_dask(workers: int) -> float:
    options = {"threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=workers, **options) as cluster, Client(cluster) as client:
        ochlos.sweep({**TIMED, "seeds": 4, "duration": 1}, client=client)
        start = time.perf_counter()
        ochlos.sweep(TIMED, client=client)
        return time.perf_counter() - start


def report_gain(label: str, seconds: Callable[[int], float]) -> None:
    gains = [seconds(1) / seconds(2) for _ in range(ROUNDS)]
    print(f"{label}, two over one: {statistics.median(gains):.2f} ({min(gains):.2f} to {max(gains):.2f})", flush=True)


def main(program: str) -> None:
    report_gain("Threads", lambda threads: on_threads(program, TIMED, threads)[0])
    report_gain("Dask workers", on_dask)
    for samples in (100, 1000, 10_000):
        sampled = {"parameters": {"speed_mean": {"from": 1, "to": 2}}, "samples": samples, "seeds": 10, "duration": 1}
        _, megabytes = on_threads(program, {**TIMED, "scene": "lanes", **sampled}, 2)
        print(f"{10 * samples} runs: {megabytes:.1f} MB", flush=True)


if __name__ == "__main__":
    main(sys.argv[1])
