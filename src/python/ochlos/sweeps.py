"""Many runs of one scene, on this machine's cores or on a Dask cluster."""

from __future__ import annotations

import contextlib
import os
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ochlos._native import core
from ochlos._plain import as_json, whole
from ochlos.catalogue import examples
from ochlos.scene import Scene

if TYPE_CHECKING:
    import pandas as pd
    from distributed import Client
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class SweepResult:
    """The tables and plots of `ochlos sweep`."""

    runs: pd.DataFrame
    """A row for each run. `error` is empty unless it failed."""
    summary: pd.DataFrame
    """A row for each setting and figure: the mean over the seeds, and its 95% interval from `low` to `high`."""
    plots: Mapping[str, Figure]
    """Matplotlib figures, by names such as `"evacuation_time-by-speed_mean"`."""
    folder: Path | None
    """Where they were written; None if nowhere."""

    def __repr__(self) -> str:
        return f"<SweepResult of {len(self.runs)} runs, {(self.runs['error'] != '').sum()} failed>"


def _read_table(path: Path) -> pd.DataFrame:
    """Takes off the apostrophes that keep names text in a spreadsheet, and leaves a name such as NA alone."""
    import pandas as pd

    columns = pd.read_csv(path, nrows=0).columns
    names = [column for column in columns if column in ("variant", "figure", "unit", "state_hash", "error")]
    blanks = {column: [""] for column in columns if column not in names}
    table = pd.read_csv(path, dtype=dict.fromkeys(names, str), keep_default_na=False, na_values=blanks)
    for name in names:
        table[name] = table[name].str.removeprefix("'")
    return table.rename(columns=lambda column: column.removeprefix("'"))


def sweep(
    plan: str | os.PathLike[str] | Mapping[str, object],
    *,
    out: str | os.PathLike[str] | None = None,
    client: Client | None = None,
    threads: int = 0,
    retry_failed: bool = False,
    progress: Callable[[int, int], object] | None = None,
) -> SweepResult:
    """Runs a sweep file, or a dict with its keys, whose `"scene"` may be a `Scene`.

    Each finished run is kept in the folder `out`, so the same call resumes after any interruption. A file's folder is
    by default the one that the command line uses; a dict has none. With a Dask `client` the runs go to its workers,
    and otherwise to `threads` local ones (0: every core). `progress` is told the runs that are done, and their total.
    """
    from ochlos._plots import Plots

    known = list(examples().values())
    if isinstance(plan, Mapping):
        keys = {key: value.data if isinstance(value, Scene) else value for key, value in plan.items()}
        work = core.open_sweep(as_json({"version": 1, **keys}), "", known)
    else:
        work = core.open_sweep(None, plan, known)
        out = core.usual_folder(plan) if out is None else out
    threads = whole(threads, "threads", 4096)
    total = work.runs()

    def tell(done: int) -> None:
        if progress is not None:
            progress(done, total)

    with contextlib.ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()) if out is None else out)
        ledger = stack.enter_context(contextlib.closing(core.open_ledger(work, folder)))
        if retry_failed:
            ledger.forget_failures()
        try:
            if client is None:
                ledger.complete(work, threads, tell)
            else:
                from ochlos._cluster import complete

                complete(ledger, work, client, tell)
        finally:
            ledger.write_tables(folder)
        tell(total)
        plots = Plots(ledger)
        if out is not None:
            plots.save(folder)
        runs, summary = _read_table(folder / "runs.csv"), _read_table(folder / "summary.csv")
        return SweepResult(runs, summary, plots, None if out is None else folder)
