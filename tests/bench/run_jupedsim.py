"""Runs the scenes of `ochlos validate --scenes FOLDER` in JuPedSim, with its default parameters.

Writes FOLDER/NAME.SEED.txt, which `ochlos validate --peer` reads.
"""

import argparse
import json
import random
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jupedsim
import shapely

STEPS_A_FRAME = 4  # of JuPedSim's default step, 0.01 s
FPS = 25
ELBOW_ROOM = 0.45  # metres between the centres of two who enter; JuPedSim refuses 0.4
WALL_ROOM = 0.21
ATTEMPTS = 200  # to find a free place, for each person and frame


@dataclass
class Entrance:
    area: shapely.Geometry
    due: list[float]  # the latest first
    routes: list[tuple[int, int]]  # journeys and their exits


def shape_of(value: str | list[list[float]]) -> shapely.Geometry:
    return shapely.from_wkt(value) if isinstance(value, str) else shapely.Polygon(value)


def entrance_of(injector: dict[str, Any], walkable: shapely.Geometry, exits: dict[str, tuple[int, int]]) -> Entrance:
    routes = [route["route"] for route in injector["routes"]] if "routes" in injector else [injector["route"]]
    interval = 1 / injector["rate"] if "rate" in injector else 0
    return Entrance(
        shape_of(injector["area"]).intersection(walkable.buffer(-WALL_ROOM)),
        [injector.get("start", 0) + number * interval for number in reversed(range(injector["count"]))],
        [exits[target] for (target,) in routes],
    )


def free_place(
    area: shapely.Geometry, taken: list[tuple[float, float]], dice: random.Random
) -> tuple[float, float] | None:
    west, south, east, north = area.bounds
    for _ in range(ATTEMPTS):
        x, y = dice.uniform(west, east), dice.uniform(south, north)
        if shapely.contains_xy(area, x, y) and all((x - a) ** 2 + (y - b) ** 2 > ELBOW_ROOM**2 for a, b in taken):
            return x, y
    return None


def admit(simulation: jupedsim.Simulation, entrance: Entrance, dice: random.Random) -> None:
    """Whoever finds no room waits, as in Ochlos."""
    now = simulation.elapsed_time()
    if not entrance.due or entrance.due[-1] > now:
        return
    taken = [agent.position for agent in simulation.agents()]
    while entrance.due and entrance.due[-1] <= now and (place := free_place(entrance.area, taken, dice)):
        journey, stage = dice.choice(entrance.routes)
        simulation.add_agent(
            jupedsim.CollisionFreeSpeedModelAgentParameters(position=place, journey_id=journey, stage_id=stage)
        )
        taken.append(place)
        entrance.due.pop()


def run(scene_file: Path, seed: int) -> None:
    out = scene_file.with_name(f"{scene_file.stem}.{seed}.txt")
    scene = json.loads(scene_file.read_text(encoding="utf-8"))
    walls = shapely.union_all([shape_of(building["outline"]) for building in scene.get("buildings", [])])
    walkable = shape_of(scene["ground"]).difference(walls)
    simulation = jupedsim.Simulation(model=jupedsim.CollisionFreeSpeedModel(), geometry=walkable)
    exits = {}
    for target in scene["targets"]:
        stage = simulation.add_exit_stage(shape_of(target["area"]))
        exits[target["name"]] = simulation.add_journey(jupedsim.JourneyDescription([stage])), stage
    entrances = [entrance_of(injector, walkable, exits) for injector in scene["injectors"]]
    dice = random.Random(seed)

    partial = out.with_suffix(".part")
    with partial.open("w", encoding="utf-8") as file:
        file.write(f"# JuPedSim {jupedsim.__version__}\n# framerate: {FPS}\n# id frame x/m y/m\n")
        for frame in range(round(scene["duration"] * FPS) + 1):
            for entrance in entrances:
                admit(simulation, entrance, dice)
            if simulation.agent_count() == 0 and not any(entrance.due for entrance in entrances):
                break
            for agent in simulation.agents():
                x, y = agent.position
                file.write(f"{agent.id} {frame} {x:.3f} {y:.3f}\n")
            simulation.iterate(STEPS_A_FRAME)
    partial.replace(out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    arguments = parser.parse_args()
    with ProcessPoolExecutor() as pool:
        runs = [
            pool.submit(run, scene, seed)
            for scene in sorted(arguments.folder.glob("*.json"))
            for seed in range(1, arguments.seeds + 1)
        ]
        for pending in runs:
            pending.result()


if __name__ == "__main__":
    main()
