"""Hands a sweep's runs to Dask. Only the calling process writes, so the workers need no shared files."""

import functools
from collections.abc import Callable
from typing import Any

from distributed import Client, KilledWorker, as_completed

from ochlos._native import core

# Enough to keep a large cluster busy, and to make an adaptive one grow, without a task for every run at once.
_LEAST_IN_FLIGHT = 1000


@functools.lru_cache(maxsize=2)
def _opened(text: str) -> core.Sweep:
    return core.open_sweep(text, "", [])


def _run(text: str, index: int, version: str) -> str:
    if version != core.version:
        raise RuntimeError(f"a worker has Ochlos {core.version} and the client {version}; install the same on both")
    return _opened(text).run(index)


def complete(ledger: core.Ledger, sweep: core.Sweep, client: Client, progress: Callable[[int], None]) -> None:
    # A task and not scattered data, since Dask can repeat a task when the worker that held its result dies.
    text = client.submit(str, sweep.portable(), pure=False)
    in_flight: dict[Any, int] = {}
    finished = as_completed(loop=client.loop)
    most = max(_LEAST_IN_FLIGHT, 4 * sum(client.nthreads().values()))
    done = 0

    def take_one() -> None:
        nonlocal done
        future = next(finished)
        try:
            result = future.result()
        except KilledWorker:
            result = core.failure("every worker that took this run died; it may need more memory")
        ledger.enter(in_flight.pop(future), result)
        done += 1
        progress(done)

    try:
        for index in range(sweep.runs()):
            if ledger.has(index):
                done += 1
                continue
            future = client.submit(_run, text, index, core.version, pure=False, priority=-index)
            in_flight[future] = index
            finished.add(future)
            while len(in_flight) >= most or finished.has_ready():
                take_one()
        while in_flight:
            take_one()
    finally:
        if client.status == "running":
            client.cancel([*in_flight, text])
