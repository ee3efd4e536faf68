import copy
import gc
import pickle
import subprocess
import sys

import numpy as np
import pytest
import shapely

import ochlos


@pytest.mark.parametrize("model", ochlos.models())
def test_a_run_has_the_hash_of_the_command_line(model, command, root):
    simulation = ochlos.Simulation(
        "lanes", model=model, seed=7, duration=8, parameters={"speed_mean": np.float32(1.25)}
    )
    simulation.step(3)
    simulation.run()
    flags = ["--model", model, "--seed", 7, "--duration", 8, "--set", "speed_mean=1.25"]
    printed = command("run", root / "scenes/lanes.json", *flags)
    assert simulation.state_hash == printed["state_hash"]
    assert simulation.statistics.person_steps == printed["person_steps"] > 0


@pytest.mark.parametrize("name", ochlos.examples())
def test_every_example_passes_through_python_unchanged(name, command):
    simulation = ochlos.Simulation(ochlos.load_scene(name), duration=0.5)
    simulation.run()
    assert simulation.state_hash == command("run", name, "--duration", 0.5)["state_hash"]


def test_a_lone_walker_takes_distance_over_speed():
    scene = ochlos.Scene(shapely.box(0, 0, 30, 4))
    scene.add_target("end", np.array([[21, 0], [30, 0], [30, 4], [21, 4]]))
    scene.add_injector(shapely.Point(1, 2).buffer(0.05), ["end"], count=np.int64(1), speed={"mean": 1, "sd": 0})
    frame = ochlos.run(scene, fps=10).to_pandas()
    assert list(frame.columns) == ["id", "frame", "time", "x", "y"]
    assert frame.time.max() == pytest.approx(20, abs=0.6)
    assert shapely.from_wkt(scene.walkable_area()).area == 120


def test_a_change_takes_effect_and_is_in_the_recording(command, tmp_path):
    simulation = ochlos.Simulation("lanes")
    simulation.run(until=6)
    before = np.linalg.norm(simulation.crowd.velocities, axis=1).mean()
    simulation.set(speed_mean=0.5, steady_heading=False)
    assert simulation.parameters()["speed_mean"] == 0.5
    simulation.run(until=10)
    assert np.linalg.norm(simulation.crowd.velocities, axis=1).mean() < 0.6 * before

    simulation.save(tmp_path / "Άργος.sqlite")
    assert command("run", tmp_path / "Άργος.sqlite")["state_hash"] == simulation.state_hash
    tracks = simulation.trajectories(fps=2)
    assert tracks.state_hash == simulation.state_hash
    np.testing.assert_array_equal(tracks.positions[tracks.frames == 20], simulation.positions)


def test_a_refused_change_changes_nothing(room):
    room.add_zone("front", [[8, 4], [10, 4], [10, 6], [8, 6]])
    simulation = ochlos.Simulation(room)
    with pytest.raises(ochlos.InputError, match='nearest known one is "speed_mean"'):
        simulation.set(k2=1, speed_maen=1)
    assert simulation.parameters()["k2"] == ochlos.parameters()["k2"].default
    simulation.set(zone="front", k2=1)
    assert simulation.parameters("front")["k2"] == 1 != simulation.parameters()["k2"]


def test_snapshots_forks_edits_and_steering(room):
    simulation = ochlos.Simulation(room)
    simulation.run(until=2)
    moment, twin = simulation.snapshot(), copy.deepcopy(simulation)
    edited = simulation.scene
    edited.add_building([[4, 0], [4.2, 0], [4.2, 3], [4, 3]])
    simulation.edit(edited)
    simulation.steer(1, (2, 8))
    simulation.run(until=40)
    assert simulation.positions[0] == pytest.approx([2, 8], abs=0.3)
    simulation.restore(moment)
    simulation.run()
    assert twin.time == 2
    twin.run()
    assert twin.state_hash == simulation.state_hash
    assert twin.statistics.arrived == 40


def test_errors_are_the_cores(room, tmp_path):
    (tmp_path / "bad.json").write_text('{"version": 1,\n "gruond": []}')
    with pytest.raises(ochlos.InputError, match=r'bad\.json:2:2: error: .*"gruond".*"ground"') as caught:
        ochlos.load_scene(tmp_path / "bad.json")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
    with pytest.raises(ValueError, match='nearest known one is "argos"'):
        ochlos.Simulation("argus")
    room.add_injector([[1, 1], [2, 1], [2, 2]], route=["uot"], count=1)
    with pytest.raises(ochlos.InputError, match='"uot"'):
        room.check()


def test_arrays_outlive_their_source(room):
    simulation = ochlos.Simulation(room)
    positions, tracks = simulation.positions, ochlos.run(room, fps=1).positions
    kept = positions.copy(), tracks.copy()
    simulation.run()
    simulation.step()
    assert simulation.positions.shape[1] == 2
    del simulation
    gc.collect()
    ochlos.run(room, seed=2)
    np.testing.assert_array_equal(positions, kept[0])
    np.testing.assert_array_equal(tracks, kept[1])
    assert ochlos.Simulation(ochlos.Scene([[0, 0], [5, 0], [0, 5]])).crowd.to_pandas().shape == (0, 7)


def test_the_stubs_match_the_compiled_module():
    import ast
    from pathlib import Path

    def public(names):
        return {name for name in names if not name.startswith("_")}

    stub = ast.parse(Path(ochlos.__file__).with_name("_core.pyi").read_text()).body
    declared = {node.name: node for node in stub if isinstance(node, ast.ClassDef | ast.FunctionDef)}
    assert public(dir(ochlos._core)) == {*declared, "version"}
    for name, node in declared.items():
        if isinstance(node, ast.ClassDef) and name != "InputError":
            methods = {method.name for method in node.body if isinstance(method, ast.FunctionDef)}
            assert public(vars(getattr(ochlos._core, name))) == methods


def test_everything_public_has_a_docstring():
    for name in ochlos.__all__:
        members = [value for key, value in vars(getattr(ochlos, name)).items() if not key.startswith("_")]
        assert all(item.__doc__ for item in [getattr(ochlos, name), *members]), name


def test_the_manuals_examples_run(listings, tmp_path):
    done = subprocess.run(
        [sys.executable, "-W", "error::UserWarning", "-c", "\n".join(listings("python.md", "python"))],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
