"""Running a scene, and changing it as it runs."""

from __future__ import annotations

import copy
import math
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypedDict

import numpy as np
from numpy.typing import NDArray

from ochlos._native import core
from ochlos._plain import plain, real, whole
from ochlos.scene import Scene, SceneSource, run_of, scene_of
from ochlos.trajectories import Trajectories

if TYPE_CHECKING:
    import pandas as pd
    from typing_extensions import Unpack

_ENDLESS = 2**63 - 1
_ACTIVITIES = np.array(["walking", "stuck", "staying", "arrived"])


@dataclass(frozen=True, eq=False)
class Crowd:
    """Everyone at one moment, by rising id. The arrays are copies."""

    time: float
    ids: NDArray[np.int64]
    positions: NDArray[np.float64]
    """x and y in metres, of shape (people, 2)."""
    velocities: NDArray[np.float64]
    headings: NDArray[np.float64]
    """The unit vectors that the bodies face."""
    groups: NDArray[np.int64]
    """Equal for those who walk together; 0 for someone alone."""
    activities: NDArray[np.str_]
    """walking, stuck, staying, or arrived for those who are gone in the next step."""

    def __len__(self) -> int:
        return len(self.ids)

    def to_pandas(self) -> pd.DataFrame:
        """A frame with the columns id, x, y, vx, vy, group and activity."""
        import pandas as pd

        (x, y), (vx, vy) = self.positions.T, self.velocities.T
        return pd.DataFrame(
            {"id": self.ids, "x": x, "y": y, "vx": vx, "vy": vy, "group": self.groups, "activity": self.activities}
        )


@dataclass(frozen=True)
class Statistics:
    """The counts of `ochlos run --json`."""

    injected: int
    arrived: int
    present: int
    waiting: int
    stuck: int
    person_steps: int
    step_seconds: float


@dataclass(frozen=True)
class Snapshot:
    """A moment to which `Simulation.restore` returns."""

    time: float
    _moment: core.Snapshot


class Options(TypedDict, total=False):
    """The keywords of `Simulation`."""

    model: str | None
    seed: int | None
    duration: float | None
    variant: str | None
    parameters: Mapping[str, float | str] | None
    threads: int
    simd: str


class Simulation:
    """One run of a scene. The same scene, seed and changes give the same bits here as on the command line.

    It steps without the GIL. Threads that share it take turns, and Ctrl-C leaves it usable at a whole step.
    """

    def __init__(
        self,
        scene: SceneSource,
        *,
        model: str | None = None,
        seed: int | None = None,
        duration: float | None = None,
        variant: str | None = None,
        parameters: Mapping[str, float | str] | None = None,
        threads: int = 0,
        simd: str = "auto",
    ) -> None:
        """Starts at time 0. The keywords are the flags of `ochlos run`; `parameters` may name a `"preset"`.

        `scene` is a `Scene`, an example's name, a scene file, or a recording, whose changes are then made again.
        """
        assignments = [
            f"{key}={str(value).lower() if isinstance(value, bool) else value}"
            for key, value in plain(dict(parameters or {})).items()
        ]
        configured = run_of(scene).configured(
            variant,
            model,
            None if seed is None else whole(seed, "seed", 2**64 - 1),
            None if duration is None else real(duration, "duration"),
            assignments,
        )
        self._execution = (whole(threads, "threads", 4096), simd)
        self._core = core.start(configured, *self._execution)
        for warning in self._core.warnings():
            warnings.warn(warning, stacklevel=2)

    def step(self, count: int = 1) -> None:
        """Takes so many steps, or fewer if the run finishes."""
        self._core.advance(whole(count, "count", _ENDLESS), math.inf)

    def run(self, until: float | None = None, *, out: str | os.PathLike[str] | None = None, fps: float = 25) -> None:
        """Steps to the time `until`, or to the end.

        `out` streams the frames from now on to a `.txt`, `.csv` or `.sqlite` file, which is complete after Ctrl-C too.
        """
        end = math.inf if until is None else real(until, "until")
        if out is None:
            self._core.advance(_ENDLESS, end)
        else:
            self._core.record(end, out, real(fps, "fps"))

    @property
    def time(self) -> float:
        """In simulated seconds."""
        return self._core.time()

    @property
    def time_step(self) -> float:
        """In seconds."""
        return self._core.time_step()

    @property
    def finished(self) -> bool:
        """The duration is over, or nobody is left to come or go."""
        return self._core.finished()

    @property
    def state_hash(self) -> str:
        """A digest of the time, the counts and everyone's exact state."""
        return self._core.state_hash()

    @property
    def statistics(self) -> Statistics:
        """How many have entered, arrived and so on."""
        counts = self._core.counts()
        seconds = counts.pop("step_seconds")
        return Statistics(**{key: int(count) for key, count in counts.items()}, step_seconds=seconds)

    @property
    def crowd(self) -> Crowd:
        """Everyone who is there now."""
        time, ids, positions, velocities, headings, groups, activities = self._core.crowd()
        return Crowd(time, ids, positions, velocities, headings, groups, _ACTIVITIES[activities])

    @property
    def positions(self) -> NDArray[np.float64]:
        """Short for `crowd.positions`."""
        return self._core.crowd()[2]

    @property
    def scene(self) -> Scene:
        """A copy of the scene as the changes so far leave it."""
        return scene_of(self._core.scene())

    def parameters(self, zone: str | None = None) -> dict[str, float]:
        """Every value that the next step will use, in the named zone or outside all of them."""
        return self._core.parameters(zone)

    def set(self, *, preset: str | None = None, zone: str | None = None, **values: float | None) -> None:
        """Changes parameters from the next step on, everywhere or in the named zone.

        A `preset` drops the values set before it, and None drops one. If anything is refused, nothing changes.
        """
        numbers = {key: None if value is None else real(value, key) for key, value in values.items()}
        self._core.tune(preset, numbers, zone)

    def edit(self, scene: Scene) -> None:
        """Goes on in another version of `self.scene`, with a wall more or a door less."""
        self._core.edit(run_of(scene))

    def steer(self, person: int, to: tuple[float, float] | None) -> None:
        """Has the person with this id walk to a point and wait there. None lets the person go."""
        point = None if to is None else (real(to[0], "x"), real(to[1], "y"))
        self._core.steer(whole(person, "person", 2**32 - 1), point)

    def snapshot(self) -> Snapshot:
        """Keeps this moment."""
        return Snapshot(self.time, self._core.snapshot())

    def restore(self, snapshot: Snapshot) -> None:
        """Returns to a moment of this simulation, and forgets the changes made since."""
        if not isinstance(snapshot, Snapshot):
            raise TypeError(f"expected a Snapshot, not a {type(snapshot).__name__}")
        self._core.restore(snapshot._moment)

    def fork(self) -> Simulation:
        """An independent copy, which accepts this one's snapshots."""
        return copy.copy(self)

    def trajectories(self, fps: float = 25) -> Trajectories:
        """From time 0 until now, with every change.

        Stepping keeps no frames, so this repeats the run. `ochlos.run` needs only one pass.
        """
        again, now = self._from_the_start()
        return Trajectories(again.tracks(now, real(fps, "fps")), again.state_hash())

    def save(self, path: str | os.PathLike[str], fps: float = 25) -> None:
        """Repeats the run from time 0 until now into a `.txt`, `.csv` or `.sqlite` file.

        The last is a recording, which holds the scene and the changes too, and which the workbench opens.
        """
        again, now = self._from_the_start()
        again.record(now, path, real(fps, "fps"))

    def _from_the_start(self) -> tuple[core.Simulation, float]:
        history, now = self._core.history()
        return core.start(history, *self._execution), now

    def __copy__(self) -> Simulation:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__, _core=self._core.fork())
        return twin

    def __deepcopy__(self, memo: object) -> Simulation:
        return copy.copy(self)

    def __repr__(self) -> str:
        return f"<Simulation at {self.time:g} s, {self.statistics.present} present>"


def run(scene: SceneSource, *, fps: float = 25, **options: Unpack[Options]) -> Trajectories:
    """Runs a scene to its end and returns the trajectories. The other keywords are those of `Simulation`."""
    simulation = Simulation(scene, **options)
    return Trajectories(simulation._core.tracks(math.inf, real(fps, "fps")), simulation.state_hash)
