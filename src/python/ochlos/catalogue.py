"""What comes with Ochlos: scenes, models and their parameters."""

from dataclasses import dataclass
from pathlib import Path

from ochlos._native import core


@dataclass(frozen=True)
class Parameter:
    """The declaration of a parameter."""

    key: str
    default: float
    low: float
    high: float
    unit: str
    toggle: bool
    """It is either on (1) or off (0)."""
    fixed: bool
    """It holds for the whole run, so `Simulation.set` refuses it."""
    help: str


def examples() -> dict[str, Path]:
    """The shipped scenes by name. A name serves wherever a scene is asked for."""
    return {path.stem: path for path in sorted((Path(__file__).parent / "scenes").glob("*.json"))}


def models() -> list[str]:
    """The models' names, the default one first."""
    return core.models()


def parameters(model: str = "particle") -> dict[str, Parameter]:
    """A model's parameters by key."""
    return {fields[0]: Parameter(*fields) for fields in core.parameters(model)}
