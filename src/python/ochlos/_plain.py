"""Turns what users pass into what the core reads."""

import json
import math
import operator
import os
from collections.abc import Iterable, Mapping
from typing import Any

from ochlos._native import core


def plain(value: object, place: str = "") -> Any:  # noqa: ANN401
    """A copy made of JSON's types. NumPy arrays become lists, and Shapely's shapes WKT."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if hasattr(value, "wkt"):
        return value.wkt
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and not math.isfinite(value):
        raise core.InputError(f"{place or 'a value'} is {value}; expected a finite number")
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item, f"{place}.{key}".lstrip(".")) for key, item in value.items()}
    if isinstance(value, list | tuple | range):
        return [plain(item, f"{place}[{index}]") for index, item in enumerate(value)]
    hint = "make it a list" if isinstance(value, Iterable) else "expected a number, text, a list or a dict"
    raise TypeError(f"{place or 'a value'} is a {type(value).__name__}; {hint}")


def as_json(value: object) -> str:
    return json.dumps(plain(value))


def whole(value: int, name: str, high: int) -> int:
    """Checked here, since the core would only say that the types do not match."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}; expected a whole number") from None
    if not 0 <= number <= high:
        raise core.InputError(f"{name} is {number}; expected 0 to {high}")
    return number


def real(value: float, name: str) -> float:
    if not hasattr(value, "__float__"):
        raise TypeError(f"{name} is {value!r}; expected a number")
    if math.isnan(value):
        raise core.InputError(f"{name} is nan; expected a number")
    return float(value)
