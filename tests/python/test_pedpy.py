"""PedPy reads our files, and finds what we find."""

import numpy as np
import pedpy
import pytest

import ochlos

DOOR = [(10.1, 4.5), (10.1, 5.5)]
FRONT = [(8, 4), (9.5, 4), (9.5, 6), (8, 6)]


@pytest.mark.parametrize(("ending", "tolerance"), [("txt", 1e-4), ("sqlite", 0)])
def test_it_loads_our_files(ending, tolerance, room, command, tmp_path):
    file = tmp_path / f"room.{ending}"
    room.save(tmp_path / "room.json")
    command("run", tmp_path / "room.json", "--out", file, "--fps", 10)
    load = pedpy.load_trajectory if ending == "txt" else pedpy.load_trajectory_from_jupedsim_sqlite
    theirs, ours = load(trajectory_file=file), ochlos.run(room, fps=10)
    rows = theirs.data.sort_values(["id", "frame"])
    assert theirs.frame_rate == 10
    np.testing.assert_array_equal(rows[["id", "frame"]], np.column_stack([ours.ids, ours.frames]))
    np.testing.assert_allclose(rows[["x", "y"]], ours.positions, atol=tolerance, rtol=0)
    if ending == "sqlite":
        walls = pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=file)
        assert walls.area == pytest.approx(14 * 10 - 0.2 * 9)
        assert pedpy.is_trajectory_valid(traj_data=theirs, walkable_area=walls)


@pytest.mark.parametrize("model", ochlos.models())
def test_it_confirms_our_measurements(model, room):
    tracks = ochlos.run(room, model=model, fps=10)
    first, last = 50, 150
    ours = tracks.measure(frames=(first, last))
    data, area = tracks.to_pedpy(), pedpy.MeasurementArea(FRONT)

    def mean(table, column):
        return table[table.frame.between(first, last)][column].mean()

    _, crossings = pedpy.compute_n_t(traj_data=data, measurement_line=pedpy.MeasurementLine(DOOR))
    assert ours["door.persons"] == crossings.frame.between(first, last).sum() > 10
    assert ours["door.flow_first_to_last"] == pytest.approx(39 * 10 / np.ptp(crossings.frame))
    classic = pedpy.compute_classic_density(traj_data=data, measurement_area=area)
    assert ours["front.density"] == pytest.approx(mean(classic, "density"))

    border = pedpy.SpeedCalculation.BORDER_SINGLE_SIDED
    speeds = pedpy.compute_individual_speed(traj_data=data, frame_step=5, speed_calculation=border)
    inside = pedpy.compute_mean_speed_per_frame(traj_data=data, individual_speed=speeds, measurement_area=area)
    assert ours["front.speed"] == pytest.approx(mean(inside, "speed"))

    walls = pedpy.WalkableArea(tracks.walkable_area)
    cells = pedpy.compute_individual_voronoi_polygons(traj_data=data, walkable_area=walls)
    density, parts = pedpy.compute_voronoi_density(individual_voronoi_data=cells, measurement_area=area)
    speed = pedpy.compute_voronoi_speed(
        traj_data=data, individual_speed=speeds, individual_voronoi_intersection=parts, measurement_area=area
    )
    assert ours["front.voronoi_density"] == pytest.approx(mean(density, "density"), rel=1e-3)
    assert ours["front.voronoi_speed"] == pytest.approx(mean(speed, "speed"), rel=1e-3)


def test_both_read_the_archives_hdf5_in_one_process(root):
    file = root.parent / "shared/data/experiments/00_01a.h5"
    if not file.exists():
        pytest.skip("the experiments are not here")
    theirs = pedpy.load_trajectory_from_ped_data_archive_hdf5(trajectory_file=file).data.sort_values(["id", "frame"])
    np.testing.assert_allclose(ochlos.read_trajectories(file).positions, theirs[["x", "y"]], atol=1e-6)
