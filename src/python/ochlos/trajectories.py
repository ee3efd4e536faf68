"""Where people were, frame by frame."""

from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from ochlos._native import core
from ochlos._plain import real
from ochlos.scene import Scene, Shape, run_of

if TYPE_CHECKING:
    import pandas as pd
    import pedpy


class Trajectories:
    """One row for each person and frame, by id and then by frame. Frame n is at n / fps seconds.

    They come from `run`, `Simulation.trajectories` and `read_trajectories`.
    """

    ids: NDArray[np.int64]
    frames: NDArray[np.int64]
    positions: NDArray[np.float64]
    """x and y in metres, of shape (rows, 2)."""
    fps: float
    walkable_area: str | None
    """As WKT; None if the file does not say."""
    state_hash: str | None
    """At the end of the run; None for a file."""

    def __init__(self, tracks: core.Tracks, state_hash: str | None = None) -> None:
        self._tracks = tracks
        self.ids, self.frames, self.positions = tracks.columns()
        for column in (self.ids, self.frames, self.positions):
            column.flags.writeable = False  # `measure` would not see a change
        self.fps = tracks.fps()
        self.walkable_area = tracks.walkable() or None
        self.state_hash = state_hash

    def __len__(self) -> int:
        return len(self.ids)

    def __repr__(self) -> str:
        return f"<Trajectories of {len(np.unique(self.ids))} people, {len(self)} rows at {self.fps:g} fps>"

    def to_pandas(self) -> pd.DataFrame:
        """A frame with the columns id, frame, time, x and y."""
        import pandas as pd

        x, y = self.positions.T
        return pd.DataFrame({"id": self.ids, "frame": self.frames, "time": self.frames / self.fps, "x": x, "y": y})

    def to_pedpy(self) -> pedpy.TrajectoryData:
        """PedPy's trajectory object. `pedpy.WalkableArea(self.walkable_area)` gives its walls."""
        try:
            import pedpy
        except ModuleNotFoundError as error:
            raise ModuleNotFoundError("this needs PedPy; run: pip install pedpy") from error
        return pedpy.TrajectoryData(data=self.to_pandas().drop(columns="time"), frame_rate=self.fps)

    def measure(
        self,
        *,
        lines: Mapping[str, Shape] | None = None,
        areas: Mapping[str, Shape] | None = None,
        frames: tuple[int, int] | Literal["all"] | None = None,
    ) -> dict[str, float | None]:
        """The figures of `ochlos measure`, by keys such as `"door.flow"`. None stands for one that is undefined.

        `lines` and `areas`, by name, replace the scene's own. `frames` includes both ends; without it, they run from
        20% to 80% of the first line's crossings.
        """
        gauges = Scene([[0, 0], [1, 0], [0, 1]])
        for name, line in (lines or {}).items():
            gauges.add_measurement(name, line=line)
        for name, area in (areas or {}).items():
            gauges.add_measurement(name, area=area)
        chosen = None if frames is None or frames == "all" else (int(frames[0]), int(frames[1]))
        return dict(self._tracks.figures(run_of(gauges) if lines or areas else None, chosen, frames == "all"))


def read_trajectories(
    path: str | os.PathLike[str], *, fps: float | None = None, unit: str | None = None
) -> Trajectories:
    """Reads Jülich text, CSV, SQLite, HDF5, ETH or Vadere trajectories.

    `fps` and `unit` (m, cm or mm) are for a file that does not state them.
    """
    tracks = core.read_tracks(path, None if fps is None else real(fps, "fps"), unit)
    for note in tracks.notes():
        warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=2)
    return Trajectories(tracks)
