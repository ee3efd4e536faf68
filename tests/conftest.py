import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build():
    return Path(os.environ.get("OCHLOS_BUILD", ROOT / "build"))


@pytest.fixture(scope="session")
def command(build):
    """Runs `ochlos` with --json, and returns what it prints."""

    def run(*arguments):
        done = subprocess.run([build / "bin/ochlos", *map(str, arguments), "--json"], capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="session")
def listings():
    """The code blocks of one language on a page of the manual."""
    return lambda page, language: re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text(), re.DOTALL)


@pytest.fixture
def room():
    """Forty people behind a door of 1 m."""
    import ochlos

    scene = ochlos.Scene([[0, 0], [14, 0], [14, 10], [0, 10]], duration=120)
    scene.add_building([[10, 0], [10.2, 0], [10.2, 4.5], [10, 4.5]])
    scene.add_building("POLYGON ((10 5.5, 10.2 5.5, 10.2 10, 10 10, 10 5.5))")
    scene.add_target("out", [[13, 0], [14, 0], [14, 10], [13, 10]])
    scene.add_injector([[1, 1], [8, 1], [8, 9], [1, 9]], route=["out"], count=40)
    scene.add_measurement("door", line=[[10.1, 4.5], [10.1, 5.5]])
    scene.add_measurement("front", area=[[8, 4], [9.5, 4], [9.5, 6], [8, 6]])
    return scene
