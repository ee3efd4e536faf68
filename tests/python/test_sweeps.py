import csv
import json
import os
import signal
import sqlite3
import subprocess
import time
import xml.etree.ElementTree as ET

import pandas as pd
import pytest
from distributed import Client, LocalCluster
from scipy import stats

import ochlos

GRID = {
    "models": ["particle", "grid"],
    "parameters": {"speed_mean": {"from": 1, "to": 1.4, "steps": 3}, "particle.d1": [0.4, 3]},
    "seeds": 4,
}


@pytest.fixture
def write(room, tmp_path):
    def write(name="plan.json", **keys):
        room.save(tmp_path / "room.json")
        (tmp_path / name).write_text(json.dumps({"version": 1, "scene": "room.json", **keys}))
        return tmp_path / name

    return write


def test_rows_are_the_single_runs_and_intervals_are_students(write, command, tmp_path):
    assert command("sweep", write(**GRID)) == {
        "runs": 36,
        "resumed": 0,
        "failed": 12,
        "folder": str(tmp_path / "plan-results"),
    }
    runs = pd.read_csv(tmp_path / "plan-results/runs.csv")
    assert runs[runs["particle.d1"] == 3].error.str.contains("d1 may not be the larger").all()
    assert runs[runs["particle.d1"] != 3].error.isna().all()

    chosen = runs[(runs.model == "grid") & (runs.speed_mean == 1.2)]
    flags = [tmp_path / "room.json", "--model", "grid", "--set", "speed_mean=1.2", "--seed", 3]
    row = chosen[chosen.seed == 3].iloc[0]
    assert row.state_hash.lstrip("'") == command("run", *flags)["state_hash"]
    assert row["door.flow"] == pytest.approx(command("measure", *flags)["flow"])

    summary = pd.read_csv(tmp_path / "plan-results/summary.csv")
    found = summary.query("model == 'grid' and speed_mean == 1.2 and figure == 'evacuation_time'").iloc[0]
    times = chosen.evacuation_time
    assert (found.low, found.high) == pytest.approx(stats.t.interval(0.95, 3, times.mean(), stats.sem(times)))
    assert "speed_mean, m/s" in (tmp_path / "plan-results/evacuation_time-by-speed_mean.svg").read_text()


def test_a_sample_is_uniform_and_grows_without_changing(room):
    plan = {
        "scene": room,
        "parameters": {"speed_mean": {"from": 1, "to": 2}, "k2": {"from": 0.1, "to": 10, "log": True}},
        "seeds": 1,
        "duration": 0,
    }
    few, many = (ochlos.sweep({**plan, "samples": count}).runs for count in (20, 400))
    pd.testing.assert_frame_equal(few, many[:20])
    assert stats.kstest(many.speed_mean, stats.uniform(1, 1).cdf).pvalue > 0.01
    assert stats.kstest(many.k2, stats.loguniform(0.1, 10).cdf).pvalue > 0.01
    assert abs(many.speed_mean.corr(many.k2)) < 0.15


def test_a_killed_sweep_repeats_and_loses_nothing(write, command, build, tmp_path):
    plan = write(seeds=200)
    log = tmp_path / "plan-results/ledger.db-wal"
    process = subprocess.Popen([build / "bin/ochlos", "sweep", plan])
    while process.poll() is None and not (log.exists() and log.stat().st_size > 200_000):
        time.sleep(0.005)
    process.send_signal(signal.SIGSTOP)
    second = subprocess.run([build / "bin/ochlos", "sweep", plan], capture_output=True, text=True)
    process.kill()
    assert process.wait() == -signal.SIGKILL
    assert (second.returncode, "another sweep" in second.stderr) == (2, True)

    assert 0 < command("sweep", plan)["resumed"] < 200
    # A run that was entered again would have left a gap among the row numbers.
    database = sqlite3.connect(tmp_path / "plan-results/ledger.db")
    assert database.execute("SELECT count(*), max(rowid) FROM runs").fetchone() == (200, 200)
    database.close()
    command("sweep", plan, "--out", tmp_path / "whole", "--threads", 1)
    for name in ("runs.csv", "summary.csv"):
        assert (tmp_path / "plan-results" / name).read_bytes() == (tmp_path / "whole" / name).read_bytes()


def test_earlier_runs_serve_only_while_they_are_the_same(write, room, command):
    command("sweep", write(seeds=2, parameters={"d1": [0.4, 3]}))
    wider = {"seeds": 3, "parameters": {"d1": [0.5, 0.4, 3]}}
    assert command("sweep", write(**wider), "--retry-failed")["resumed"] == 2
    assert command("sweep", write(**wider))["resumed"] == 9
    room.data["injectors"][0]["count"] = 10
    assert command("sweep", write(**wider))["resumed"] == 0


def test_dask_gives_the_local_table_though_a_worker_is_killed(write, command, tmp_path):
    plan = write(**{**GRID, "seeds": 12})
    command("sweep", plan, "--out", tmp_path / "local")
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        workers = list(client.run(os.getpid).values())
        assert len({*workers, os.getpid()}) == 3
        killed = []

        def kill_one(done, total):
            if done >= 5 and not killed:
                killed.append(done < total)
                os.kill(workers[0], signal.SIGKILL)

        result = ochlos.sweep(plan, client=client, progress=kill_one)
    assert killed == [True]
    for name in ("runs.csv", "summary.csv"):
        assert (result.folder / name).read_bytes() == (tmp_path / "local" / name).read_bytes()
    assert command("sweep", plan)["resumed"] == 108


def test_names_stay_text(room, tmp_path):
    names = ["=1+1", "@SUM(A1)", 'a, "b"\nc', "Αγορά <&> $x^$", "NA", "1.10", "3/4", "'quoted", "walled in"]
    room.data["measurements"][0]["name"] = "=../door"
    room.add("layers", name="plug", buildings=[{"outline": [[10, 4], [10.2, 4], [10.2, 6], [10, 6]]}])
    room.data["variants"] = [{"name": name, "off": [] if name == "walled in" else ["plug"]} for name in names]
    room.data["layers"][0]["off"] = True
    result = ochlos.sweep({"scene": room, "variants": names, "seeds": [1, 2]}, out=tmp_path)
    assert list(result.runs.variant.unique()) == names
    assert list(result.runs[result.runs.error != ""].variant) == ["walled in"] * 2
    assert result.runs["=../door.flow"].notna().sum() == 16
    with (tmp_path / "runs.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.reader(file))
    assert not any(cell.startswith(("=", "@")) for row in rows for cell in row)
    assert {"'1.10", "'3/4"} <= {row[1] for row in rows}
    assert len([ET.parse(file) for file in tmp_path.glob("*.svg")]) == len(result.plots) > 3


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"seed": 3}, ['"seed"', '"seeds"']),
        ({"seeds": 0}, ["seeds is 0"]),
        ({"seeds": [1, 1]}, ['"seeds"', "twice"]),
        ({"seeds": "4"}, ["seeds is the text"]),
        ({"version": 2}, ['"version"']),
        ({"scene": "nowhere.json"}, ['"scene"', "nowhere.json"]),
        ({"models": ["gird"]}, ['"models"', '"grid"']),
        ({"models": []}, ['"models"', "empty"]),
        ({"variants": ["late"]}, ['"variants"']),
        ({"figures": ["door.flwo"]}, ['"figures"', '"door.flow"']),
        ({"duration": -1}, ["duration is -1"]),
        ({"samples": 5}, ['"samples"', '"parameters"']),
        ({"parameters": {"speed_maen": [1]}}, ['"speed_maen"', '"speed_mean"']),
        ({"parameters": {"k2": [1, 1e6]}}, ['"k2"', "1000000"]),
        ({"parameters": {"k2": ["1,5"]}}, ["k2 is the text"]),
        ({"parameters": {"k2": {"from": 1, "to": 2}}}, ['"k2"', '"steps"']),
        ({"parameters": {"k2": {"from": 0, "to": 2, "steps": 3, "log": True}}}, ['"k2"', '"log"']),
        ({"parameters": {"k2": [1], "particle.k2": [2]}}, ['"particle.k2"', "another key"]),
        ({"parameters": {"grid.speed_mean": [1]}}, ['"grid.speed_mean"', '"models"']),
        ({"parameters": {"viscosity": [0.5]}}, ["viscosity is 0.5"]),
        ({"parameters": {"preset": ["papre"]}}, ['"preset"', '"paper"']),
        ({"models": ["particle", "grid"], "parameters": {"k2": [1]}}, ['"particle.k2"']),
        ({"parameters": {k: {"from": 1, "to": 2, "steps": 9999} for k in ("k1", "k2", "k3", "z1", "z2")}}, ["samples"]),
    ],
)
def test_a_bad_file_is_refused_before_any_run(keys, words, write, build, tmp_path):
    done = subprocess.run([build / "bin/ochlos", "sweep", write(**keys)], capture_output=True, text=True)
    assert done.returncode == 2
    assert all(word in done.stderr for word in ["plan.json:1:", *words]), done.stderr
    assert not (tmp_path / "plan-results").exists()


def test_the_manuals_sweep_is_valid(listings, command, tmp_path):
    (tmp_path / "plan.json").write_text(listings("sweeps.md", "json")[0], encoding="utf-16")
    assert command("sweep", tmp_path / "plan.json", "--dry-run") == {"runs": 60}
