"""The whole product's speed, beside its peers. It prints the tables of docs/performance.md."""

import argparse
import json
import math
import random
import resource
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure
from plaza import Timing, box, plaza, time_jupedsim, time_ochlos, time_rvo2

import ochlos

DENSITIES = (0.5, 1.5)


class Options(argparse.Namespace):
    program: str
    parts: list[str]
    models: list[str]
    rounds: int
    plot: Path
    folder: Path


def header(*cells: str) -> None:
    print("\n| " + " | ".join(cells) + " |\n" + "|---" * len(cells) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def in_turn(contestants: dict[str, Callable[[], Timing]], rounds: int) -> dict[str, list[Timing]]:
    """Single times on a shared machine vary by half, so only those of one round are compared."""
    timings: dict[str, list[Timing]] = {name: [] for name in contestants}
    for _ in range(rounds):
        for name, contestant in contestants.items():
            timings[name].append(contestant())
    return timings


def median(timings: Iterable[Timing]) -> float:
    return statistics.median(timing.nanoseconds for timing in timings)


def ratio(over: list[Timing], under: list[Timing]) -> str:
    return f"{statistics.median(a.nanoseconds / b.nanoseconds for a, b in zip(over, under, strict=True)):.2f}"


def from_moment(start: ochlos.Simulation) -> Callable[[], Timing]:
    return lambda: time_ochlos(start.fork())


def ours(scene: ochlos.Scene, model: str, threads: int = 1, simd: str = "auto") -> Callable[[], Timing]:
    """Every round starts from the same people, who are placed once."""
    return from_moment(ochlos.Simulation(scene, model=model, threads=threads, simd=simd))


def peers(options: Options) -> None:
    header(
        "People",
        "Per m²",
        "Model",
        "ns a person and step",
        "Person-seconds a second",
        "RVO2 over it",
        "JuPedSim over it",
    )
    for people in (10_000, 100_000):
        for density in DENSITIES:
            contestants = {model: ours(plaza(people, density), model) for model in options.models}
            contestants["RVO2"] = partial(time_rvo2, people, density)
            contestants["JuPedSim"] = partial(time_jupedsim, people, density)
            found = in_turn(contestants, options.rounds)
            for name, timings in found.items():
                usual = Timing(median(timings), timings[0].time_step)
                gains = [ratio(found[peer], timings) if name in options.models else "" for peer in ("RVO2", "JuPedSim")]
                row(f"{people:,}", density, name, f"{usual.nanoseconds:,.0f}", f"{usual.person_seconds:,.0f}", *gains)


def vectors(options: Options) -> None:
    header("Model", "Per m²", "Scalar over the widest", "AVX2 over the widest")
    for model in options.models:
        for density in DENSITIES:
            contestants = {simd: ours(plaza(10_000, density), model, simd=simd) for simd in ("auto", "scalar")}
            try:
                contestants["avx2"] = ours(plaza(10_000, density), model, simd="avx2")
            except ochlos.InputError:
                print("This processor has no AVX2.")
            found = in_turn(contestants, options.rounds)
            avx2 = ratio(found["avx2"], found["auto"]) if "avx2" in found else "–"  # noqa: RUF001
            row(model, density, ratio(found["scalar"], found["auto"]), avx2)


def scaling(options: Options) -> None:
    sizes = (10_000, 100_000, 1_000_000)
    figure = Figure(figsize=(5.5, 3.4), layout="constrained")
    axes = figure.add_subplot(xscale="log", xlabel="people", ylabel="ns a person and step, one thread")
    header(
        "Model",
        "People",
        "ns a person and step",
        "Over a tenth of the people",
        "One thread over two",
        "Times real time, two threads",
    )
    for model in options.models:
        contestants = {f"{n} {threads}": ours(plaza(n, 0.5), model, threads) for n in sizes for threads in (1, 2)}
        found = in_turn(contestants, options.rounds)
        for n in sizes:
            one, two = found[f"{n} 1"], found[f"{n} 2"]
            growth = ratio(one, found[f"{n // 10} 1"]) if n > sizes[0] else ""
            pace = Timing(median(two), two[0].time_step).person_seconds / n
            row(model, f"{n:,}", f"{median(one):,.0f}", growth, ratio(one, two), f"{pace:.2f}")
        axes.plot(sizes, [median(found[f"{n} 1"]) for n in sizes], "o-", label=model)
    axes.set_ylim(bottom=0)
    axes.grid(alpha=0.3)
    axes.spines[["top", "right"]].set_visible(False)
    figure.legend(loc="outside upper center", ncols=3, frameon=False)
    figure.savefig(options.plot, metadata={"Date": None})


def command(options: Options, scene: ochlos.Scene, *flags: str) -> tuple[float, float, dict[str, float]]:
    """Seconds, the peak of memory in bytes, and what `ochlos run` prints."""
    scene.save(options.folder / "scene.json")
    run = [options.program, "run", str(options.folder / "scene.json"), "--json", *flags]
    done = subprocess.run(["time", "-f", "%e %M", *run], capture_output=True, text=True, check=True)
    seconds, kibibytes = done.stderr.split()[-2:]
    return float(seconds), 1024 * float(kibibytes), json.loads(done.stdout)


def memory(options: Options) -> None:
    """The map goes by the ground that people cover, so it is the same for a thinner crowd on the same square."""
    header("Model", "Bytes a person, beyond the map", "With the map, at 1.5/m²")
    for model in options.models:
        peaks = {}
        for people in (1_000_000, 300_000, 2):
            scene = plaza(1_000_000, 1.5)
            for injector in scene.data["injectors"]:
                injector["count"] = people // 2
            peaks[people] = command(options, scene, "--model", model, "--duration", "6.5")[1]
        row(model, *(f"{(peaks[1_000_000] - peaks[fewer]) / (1_000_000 - fewer):.0f}" for fewer in (300_000, 2)))


def default_argos() -> ochlos.Scene:
    scene = ochlos.load_scene("argos")
    scene.data["parameters"] = {}
    return scene


def day(options: Options) -> None:
    default_argos().save(options.folder / "day.json")
    flags = ["--duration", "86400", "--fps", "0.1", "--out", str(options.folder / "day.sqlite"), "--json"]
    run = subprocess.Popen([options.program, "run", str(options.folder / "day.json"), *flags], stdout=subprocess.PIPE)
    megabytes = []
    while run.poll() is None:
        pages = int(Path(f"/proc/{run.pid}/statm").read_text().split()[1])
        megabytes += [pages * resource.getpagesize() / 1e6] if pages else []
        time.sleep(1)
    end = json.loads(run.communicate()[0])
    header("Present", "Stuck", "Arrived", *(f"MB after {share:.0%}" for share in (0.05, 0.25, 0.5, 1)))
    shares = (megabytes[int(share * (len(megabytes) - 1))] for share in (0.05, 0.25, 0.5, 1))
    row(end["present"], end["stuck"], f"{end['arrived']:,}", *(f"{size:.1f}" for size in shares))


def blocks(side: float) -> list[list[tuple[float, float]]]:
    """Crooked ones about 38 m across, with streets 12 m wide."""
    dice = random.Random(1)
    starts = range(6, int(side) - 43, 50)
    squares = [box(x, y, x + 38, y + 38) for x in starts for y in starts]
    return [[(x + dice.uniform(-3, 3), y + dice.uniform(-3, 3)) for x, y in square] for square in squares]


def imported_town(options: Options) -> ochlos.Scene:
    degree = 111_000
    rings = [[(22.7 + x / degree / math.cos(math.radians(37.6)), 37.6 + y / degree) for x, y in b] for b in blocks(500)]
    shapes = [{"type": "Polygon", "coordinates": [[*ring, ring[0]]]} for ring in rings]
    features = [{"type": "Feature", "properties": {"building": "yes"}, "geometry": shape} for shape in shapes]
    plan, scene = options.folder / "town.geojson", options.folder / "town.json"
    plan.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    subprocess.run(
        [options.program, "import", plan, "--people", "10000", "--out", scene], capture_output=True, check=True
    )
    return ochlos.load_scene(scene)


def scenes(options: Options) -> None:
    header("Scene", "Model", "People", "ns a person and step", "Over the plaza at 0.5/m²")
    sites = {
        "Argos": (default_argos(), options.models),
        "The city": (ochlos.load_scene("city"), options.models),
        "An imported town": (imported_town(options), options.models),
        "Argos, with its own `paper` values": (ochlos.load_scene("argos"), ["particle"]),
    }
    for name, (scene, models) in sites.items():
        for model in models:
            start = ochlos.Simulation(scene, model=model, threads=1)
            start.run(until=10)
            contestants = {
                "site": from_moment(start),
                "plaza": ours(plaza(10_000, 0.5), model),
            }
            found = in_turn(contestants, options.rounds)
            row(
                name,
                model,
                f"{len(start.crowd):,}",
                f"{median(found['site']):,.0f}",
                ratio(found["site"], found["plaza"]),
            )


def starting(options: Options) -> None:
    dice = random.Random(2)
    site = ochlos.Scene(box(0, 0, 2000, 2000))
    for block in blocks(2000):
        site.add_building(block)
    for index, corner in enumerate(dice.sample(range(39 * 39), 50)):
        x, y = 50 + 50 * (corner % 39), 50 + 50 * (corner // 39)
        site.add_target(str(index), box(x - 2, y - 2, x + 2, y + 2))
    site.add_injector(site.data["ground"], count=10_000, routes=[{"route": [str(index)]} for index in range(50)])
    header("Model", "Seconds to the first step", "Peak, MB")
    for model in options.models:
        seconds, peak, _ = command(options, site, "--model", model, "--duration", "0.1")
        row(model, f"{seconds:.1f}", f"{peak / 1e6:.0f}")


def writing(options: Options) -> None:
    header("Ending", "Frames a second", "Million rows a second", "Time over a run without output")
    start = ochlos.Simulation(plaza(20_000, 0.5), duration=8, threads=1)

    def seconds(out: Path | None, fps: int) -> float:
        simulation = start.fork()
        before = time.perf_counter()
        simulation.run(out=out, fps=fps)
        return time.perf_counter() - before

    for ending in (".txt", ".csv", ".sqlite"):
        for fps in (2, 25):
            file = options.folder / f"out{ending}"
            pairs = [(seconds(file, fps), seconds(None, fps)) for _ in range(options.rounds)]
            rows = 20_000 * (8 * fps + 1) / statistics.median(written for written, _ in pairs)
            row(f"`{ending}`", fps, f"{rows / 1e6:.1f}", f"{statistics.median(a / b for a, b in pairs):.2f}")


def main() -> None:
    parts = {part.__name__: part for part in (peers, vectors, scaling, memory, scenes, starting, writing, day)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", help="the built ochlos")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; all by default")
    parser.add_argument("--models", nargs="+", choices=ochlos.models(), default=ochlos.models())
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--plot", type=Path, default=Path("scaling.svg"))
    options = parser.parse_intermixed_args(namespace=Options())
    if unknown := set(options.parts) - set(parts):
        parser.error(f"there is no part {unknown.pop()}")
    with tempfile.TemporaryDirectory() as folder:
        options.folder = Path(folder)
        for name in options.parts or parts:
            parts[name](options)


if __name__ == "__main__":
    main()
