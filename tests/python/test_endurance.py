"""Kills, full disks and absurd input, from outside the program."""

import json
import resource
import sqlite3
import subprocess
import time

import h5py
import numpy as np
import pedpy
import pytest

import ochlos


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def assert_whole_seconds_of_argos(file, command):
    """It opens, holds every frame up to its last second, and replays to the hash that it stores."""
    replayed = command("run", file)
    tracks = ochlos.read_trajectories(file)
    database = sqlite3.connect(file)
    stored = dict(database.execute("SELECT key, value FROM ochlos_run"))
    assert database.execute("PRAGMA integrity_check").fetchone() == ("ok",)
    database.close()
    seconds = float(stored["simulated_time"])
    assert seconds == pytest.approx(round(seconds)) and seconds >= 1
    assert replayed["state_hash"] == stored["state_hash"]
    np.testing.assert_array_equal(tracks.positions, ochlos.run("argos", duration=seconds).positions)
    assert pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=file).data.frame.max() == round(25 * seconds)


@pytest.mark.parametrize("megabytes", [2, 5, 9])
def test_a_killed_recording_opens(megabytes, build, command, tmp_path):
    file = tmp_path / "run.sqlite"
    process = subprocess.Popen([build / "bin/ochlos", "run", "argos", "--out", file])
    while process.poll() is None and not (file.exists() and file.stat().st_size > megabytes * 1e6):
        time.sleep(0.0005)
    process.kill()
    process.wait()
    assert_whole_seconds_of_argos(file, command)


def test_a_killed_runs_journal_does_not_harm_the_next_file(build, command, tmp_path):
    file = tmp_path / "run.sqlite"
    process = subprocess.Popen([build / "bin/ochlos", "run", "argos", "--out", file])
    while process.poll() is None and not (tmp_path / "run.sqlite-journal").exists():
        time.sleep(0.0005)
    process.kill()
    process.wait()
    command("run", "argos", "--duration", 3, "--out", file)
    assert [path.name for path in tmp_path.iterdir()] == ["run.sqlite"]
    assert_whole_seconds_of_argos(file, command)


@pytest.mark.parametrize("earlier", [False, True])
def test_a_full_disk_leaves_a_recording_that_opens_and_any_earlier_file(earlier, build, command, tmp_path):
    file = tmp_path / "run.sqlite"
    if earlier:
        file.write_text("precious")
    done = subprocess.run(
        [build / "bin/ochlos", "run", "argos", "--out", file],
        preexec_fn=limited(resource.RLIMIT_FSIZE, 6_000_000),
        capture_output=True,
        text=True,
    )
    kept = tmp_path / "run.unfinished.sqlite" if earlier else file
    assert done.returncode == 1
    assert f"{kept} has the first" in done.stderr
    assert set(tmp_path.iterdir()) == {file, kept}
    assert not earlier or file.read_text() == "precious"
    assert_whole_seconds_of_argos(kept, command)


SQUARE = [[0, 0], [30, 0], [30, 30], [0, 30]]


def scene(**keys):
    return json.dumps({"version": 1, "ground": SQUARE, **keys})


def layers(depth):
    return {"layers": [layers(depth - 1)]} if depth else {}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        pytest.param(lambda: scene(ground=[[0, 0], [1e6, 0], [0, 1e6]]), "limit", id="extent"),
        pytest.param(lambda: scene(injectors=[{"area": SQUARE, "count": 10**9}]), "count", id="people"),
        pytest.param(lambda: scene(duration=1e12), "duration", id="duration"),
        pytest.param(lambda: scene(**layers(70)), "layers", id="layers"),
        pytest.param(lambda: "[" * 10**7, "deep", id="nesting"),
        pytest.param(lambda: scene(zones=[{"area": SQUARE}] * 20_000), "zones", id="zones"),
        pytest.param(lambda: scene(model="grid", ground=[[0, 0], [25e3, 0], [0, 25e3]]), "cell", id="cells"),
        pytest.param(lambda: " " * (257 << 20), "256 MiB", id="bytes"),
        pytest.param(lambda: "[" + "0," * 10**8 + "0]", "values", id="values"),
    ],
)
def test_a_scene_past_a_limit_is_refused_within_2_gb(text, words, build, tmp_path):
    file = tmp_path / "huge.json"
    file.write_text(text())
    assert words in refusal(build, "run", file)


def refusal(build, verb, file, *flags):
    done = subprocess.run(
        [build / "bin/ochlos", verb, file, *flags],
        preexec_fn=limited(resource.RLIMIT_AS, 2 << 30),
        capture_output=True,
        text=True,
        cwd=file.parent,
    )
    file.unlink()
    assert done.returncode == 2, done.stderr[:300]
    return done.stderr


def three_gigabytes(file):
    with file.open("wb") as stream:
        stream.truncate(3 << 30)


def many_rows(file):
    database = sqlite3.connect(file)
    database.execute("CREATE TABLE trajectory_data (frame, id, pos_x, pos_y)")
    database.executemany("INSERT INTO trajectory_data VALUES (0, 1, 0, 0)", [()] * 48_829)
    for _ in range(10):
        database.execute("INSERT INTO trajectory_data SELECT * FROM trajectory_data")
    database.commit()
    database.close()


def declared_rows(count):
    def write(file):
        with h5py.File(file, "w") as archive:
            fields = [("id", "i8"), ("frame", "i8"), ("x", "f8"), ("y", "f8")]
            archive.create_dataset("trajectory", (count,), fields, chunks=(1000,))

    return write


def nested_blocks(file):
    blocks = "0 BLOCK 2 B0 0 LINE 10 0 20 0 11 1 21 1 0 ENDBLK "
    for level in range(1, 12):
        blocks += f"0 BLOCK 2 B{level} " + f"0 INSERT 2 B{level - 1} 10 0 20 0 " * 10 + "0 ENDBLK "
    text = f"0 SECTION 2 BLOCKS {blocks}0 ENDSEC 0 SECTION 2 ENTITIES 0 INSERT 2 B11 10 0 20 0 0 ENDSEC 0 EOF "
    file.write_text(text.replace(" ", "\n"))


def endless_sweep(file):
    steps = {key: {"from": 1, "to": 1.2, "steps": 1000} for key in ("speed_mean", "speed_factor", "corner_margin")}
    file.write_text(json.dumps({"version": 1, "scene": "lanes", "parameters": steps}))


@pytest.mark.parametrize(
    ("verb", "name", "write", "words"),
    [
        ("measure", "tracks.txt", three_gigabytes, "256 MiB"),
        ("measure", "tracks.sqlite", many_rows, "50 million rows"),
        ("measure", "tracks.h5", declared_rows(10**9), "50 million rows"),
        ("measure", "within.h5", declared_rows(49 * 10**6), "do not fit in memory"),
        ("sweep", "sweep.json", three_gigabytes, "256 MiB"),
        ("sweep", "sweep.json", endless_sweep, "runs"),
        ("import", "plan.dxf", nested_blocks, "limit"),
        ("import", "plan.geojson", three_gigabytes, "256 MiB"),
        ("import", "plan.scenario", lambda file: file.write_text("[" * 10**7), "nested"),
    ],
)
def test_any_other_file_past_a_limit_is_refused_within_2_gb(verb, name, write, words, build, tmp_path):
    write(tmp_path / name)
    message = refusal(build, verb, tmp_path / name, "--out", "out.json" if verb == "import" else "out")
    assert words in message and name in message
