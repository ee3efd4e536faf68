"""Scenes, loaded or built."""

from __future__ import annotations

import json
import os
from pathlib import Path
from typing import Any, Protocol, TypeAlias

from numpy.typing import ArrayLike

from ochlos._native import core
from ochlos._plain import as_json, plain
from ochlos.catalogue import examples


class Geometry(Protocol):
    """Such as Shapely's."""

    @property
    def wkt(self) -> str: ...


Shape: TypeAlias = ArrayLike | str | Geometry
"""Points in metres, WKT, or a Shapely geometry."""


class Scene:
    """A site with its people. `data` holds it with the keys of a scene file, and may be edited freely.

    It is checked whenever it is run, checked or saved.
    """

    def __init__(self, ground: Shape, **keys: object) -> None:
        """`keys` are a scene file's, such as `name`, `model`, `seed`, `duration` and `parameters`."""
        self.data: dict[str, Any] = plain({"version": 1, "ground": ground, **keys})

    def add(self, kind: str, **keys: object) -> dict[str, Any]:
        """Appends to one of the scene's lists, such as `"doors"`, and returns the new entry. None leaves a key out."""
        entry: dict[str, Any] = plain({key: value for key, value in keys.items() if value is not None})
        self.data.setdefault(kind, []).append(entry)
        return entry

    def add_building(self, outline: Shape, name: str | None = None, **keys: object) -> dict[str, Any]:
        """Adds something solid."""
        return self.add("buildings", name=name, outline=outline, **keys)

    def add_target(self, name: str, area: Shape, **keys: object) -> dict[str, Any]:
        """Adds a place that routes can name. People leave on entering the last one of theirs."""
        return self.add("targets", name=name, area=area, **keys)

    def add_injector(
        self,
        area: Shape,
        route: list[str] | None = None,
        count: int | None = None,
        rate: float | None = None,
        **keys: object,
    ) -> dict[str, Any]:
        """Adds a source of `count` people, who enter at once or at `rate` a second."""
        return self.add("injectors", area=area, route=route, count=count, rate=rate, **keys)

    def add_zone(self, name: str, area: Shape, **keys: object) -> dict[str, Any]:
        """Adds an area that people `avoid`, or that has `parameters` of its own."""
        return self.add("zones", name=name, area=area, **keys)

    def add_measurement(self, name: str, *, line: Shape | None = None, area: Shape | None = None) -> dict[str, Any]:
        """Adds a line, which gives flows, or an area, which gives densities and speeds."""
        return self.add("measurements", name=name, line=line, area=area)

    def check(self) -> list[str]:
        """Returns the warnings. Raises `InputError` if the scene cannot run."""
        return run_of(self).check()[1]

    def walkable_area(self) -> str:
        """The ground without the buildings, as WKT."""
        return run_of(self).check()[0]

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a scene file, which the workbench and the command line open."""
        run_of(self).save_scene(path)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and plain(self.data) == plain(other.data)

    def __repr__(self) -> str:
        lists = [
            f"{len(self.data[kind])} {kind}" for kind in ("buildings", "targets", "injectors") if kind in self.data
        ]
        return f"<Scene {', '.join([repr(self.data.get('name', '')), *lists])}>"


SceneSource: TypeAlias = Scene | str | os.PathLike[str]
"""A scene, an example's name, or the path of a scene file or a recording."""


def run_of(source: SceneSource) -> core.Run:
    if isinstance(source, Scene):
        return core.parse_run(as_json(source.data))
    path = Path(source)
    if isinstance(source, str) and not path.is_file() and path.stem == source:
        if source not in examples():
            raise core.InputError(core.unknown("example", source, list(examples())))
        path = examples()[source]
    return core.load_run(path)


def scene_of(run: core.Run) -> Scene:
    return Scene(**json.loads(run.scene_json()))


def load_scene(source: str | os.PathLike[str]) -> Scene:
    """Reads a scene file, the scene of a recording, or one of the `examples()` by name."""
    return scene_of(run_of(source))
