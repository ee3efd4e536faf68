"""Crowd simulation: load or build a scene, run it, tune it as it runs, and analyse it.

import ochlos

simulation = ochlos.Simulation("argos")
simulation.run(until=10)
simulation.set(speed_mean=1.0)
simulation.run(until=20)
frame = simulation.trajectories(fps=5).to_pandas()
"""

from ochlos._native import core as _native
from ochlos.catalogue import Parameter, examples, models, parameters
from ochlos.scene import Scene, load_scene
from ochlos.simulation import Crowd, Simulation, Snapshot, Statistics, run
from ochlos.sweeps import SweepResult, sweep
from ochlos.trajectories import Trajectories, read_trajectories

from ochlos._core import InputError  # isort: skip

__version__: str = _native.version
__all__ = [
    "Crowd",
    "InputError",
    "Parameter",
    "Scene",
    "Simulation",
    "Snapshot",
    "Statistics",
    "SweepResult",
    "Trajectories",
    "examples",
    "load_scene",
    "models",
    "parameters",
    "read_trajectories",
    "run",
    "sweep",
]
