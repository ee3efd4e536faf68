"""The plaza workload, for Ochlos and its peers. Each contestant gives nanoseconds a person and step, on one thread."""

import math
import os
import time
from collections.abc import Callable
from dataclasses import dataclass

import ochlos

WARM_UP = 20
TIMED = 100
SPEED = 1.34
RADIUS = 0.2


@dataclass(frozen=True)
class Timing:
    nanoseconds: float
    time_step: float

    @property
    def person_seconds(self) -> float:
        """Simulated in a second."""
        return 1e9 * self.time_step / self.nanoseconds


def box(west: float, south: float, east: float, north: float) -> list[tuple[float, float]]:
    return [(west, south), (east, south), (east, north), (west, north)]


def plaza(people: int, density: float) -> ochlos.Scene:
    side = math.sqrt(people / density)
    scene = ochlos.Scene(box(-20, 0, side + 20, side))
    scene.add_target("east", box(side + 19, 0, side + 20, side))
    scene.add_target("west", box(-20, 0, -19, side))
    for edge in ("east", "west"):
        scene.add_injector(box(0, 0, side, side), [edge], people // 2, speed={"mean": SPEED, "sd": 0})
    return scene


def time_ochlos(simulation: ochlos.Simulation, steps: int = TIMED) -> Timing:
    simulation.step(WARM_UP)
    before = simulation.statistics
    simulation.step(steps)
    after = simulation.statistics
    seconds = after.step_seconds - before.step_seconds
    return Timing(1e9 * seconds / (after.person_steps - before.person_steps), simulation.time_step)


def _time_peer(step: Callable[[], object], people: int, time_step: float) -> Timing:
    for _ in range(WARM_UP):
        step()
    start = time.perf_counter()
    for _ in range(TIMED):
        step()
    return Timing(1e9 * (time.perf_counter() - start) / (TIMED * people), time_step)


def _starts(people: int, density: float) -> list[tuple[float, float, float]]:
    """Where our own people start, and 1 for those who go east or -1."""
    crowd = ochlos.Simulation(plaza(people, density), parameters={"d1": 2 * RADIUS + 0.01}).crowd
    return [(x, y, math.copysign(1, east)) for (x, y), (east, _) in zip(crowd.positions, crowd.headings, strict=True)]


def time_rvo2(people: int, density: float) -> Timing:
    os.environ["OMP_NUM_THREADS"] = "1"
    import pyrvo

    # RVO2 has no defaults, and its examples are for discs of 2 m. These look 3 m far, at 10 neighbours, 2 s ahead.
    time_step = 0.1
    simulator = pyrvo.RVOSimulator(time_step, 3, 10, 2, 2, RADIUS, SPEED)
    for x, y, way in _starts(people, density):
        simulator.set_agent_pref_velocity(simulator.add_agent((x, y)), (way * SPEED, 0))
    return _time_peer(simulator.do_step, simulator.get_num_agents(), time_step)


def time_jupedsim(people: int, density: float) -> Timing:
    import jupedsim

    side = math.sqrt(people / density)
    simulation = jupedsim.Simulation(model=jupedsim.CollisionFreeSpeedModel(), geometry=box(-20, 0, side + 20, side))
    # An exit would draw everyone to its middle.
    stage = simulation.add_direct_steering_stage()
    journey = simulation.add_journey(jupedsim.JourneyDescription([stage]))
    edges = []
    for x, y, way in _starts(people, density):
        place = (x, min(max(y, RADIUS + 1e-3), side - RADIUS - 1e-3))
        agent = jupedsim.CollisionFreeSpeedModelAgentParameters(
            position=place, journey_id=journey, stage_id=stage, desired_speed=SPEED, radius=RADIUS
        )
        simulation.add_agent(agent)
        edges.append((side + 19 if way > 0 else -19, place[1]))
    for added, edge in zip(simulation.agents(), edges, strict=True):
        added.target = edge
    return _time_peer(simulation.iterate, simulation.agent_count(), simulation.delta_time())
