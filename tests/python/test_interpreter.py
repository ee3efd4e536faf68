"""Threads, signals and misuse. What could crash runs in an interpreter of its own."""

import signal
import subprocess
import sys
import threading

import pytest

import ochlos


def python(code, **options):
    return subprocess.Popen(
        [sys.executable, "-u", "-c", "import ochlos, signal\n" + code],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        **options,
    )


def output(code, **options):
    process = python(code, **options)
    out, errors = process.communicate(timeout=600)
    assert process.returncode == 0, errors
    return out.strip()


def test_another_thread_runs_and_reads_while_it_steps():
    simulation, alone = (ochlos.Simulation("argos", duration=30, threads=1) for _ in range(2))
    worker = threading.Thread(target=simulation.run)
    worker.start()
    seen = set()
    while worker.is_alive():
        seen.add(simulation.crowd.time)
    alone.run()
    assert len(seen) > 3
    assert simulation.state_hash == alone.state_hash


@pytest.mark.parametrize(
    "call",
    [
        "simulation.run()",
        "simulation.run(out='x.sqlite', fps=1)",
        "ochlos.run('argos', duration=1e6, fps=0.01)",
        "ochlos.sweep({'scene': 'argos', 'duration': 1e6})",
    ],
)
def test_ctrl_c_ends_a_run_that_would_take_hours(call, tmp_path):
    process = python(
        f"""
import threading
signal.signal(signal.SIGINT, signal.default_int_handler)
simulation = ochlos.Simulation('argos', duration=1e6)
try:
    threading.Timer(1.5, print, ['running']).start()
    {call}
except KeyboardInterrupt:
    simulation.step()
    print('usable')
""",
        cwd=tmp_path,
    )
    assert process.stdout.readline() == "running\n"
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=120)[0] == "usable\n"
    if "out=" in call:
        assert len(ochlos.read_trajectories(tmp_path / "x.sqlite")) > 0


def test_an_exit_with_daemon_threads_at_work_is_clean():
    assert (
        output("""
import threading, time
shared = ochlos.Simulation('argos', duration=1e6)
def stepping():
    while True:
        shared.step()
for work in (shared.run, shared.run, stepping, lambda: ochlos.run('argos', duration=1e6, fps=0.01)):
    threading.Thread(target=work, daemon=True).start()
time.sleep(1)
print('bye')
""")
        == "bye"
    )


def test_a_signal_handler_may_use_the_simulation():
    assert (
        output("""
simulation = ochlos.Simulation('argos', duration=1e6)
start = simulation.snapshot()
def handler(*_):
    simulation.restore(start)
    raise TimeoutError
signal.signal(signal.SIGALRM, handler)
signal.setitimer(signal.ITIMER_REAL, 0.2)
try:
    simulation.run()
except TimeoutError:
    print(simulation.time == 0)
""")
        == "True"
    )


def test_forked_processes_run_too():
    assert (
        output("""
import multiprocessing
def digest(_):
    return ochlos.run('argos', duration=20, fps=1).state_hash
first = digest(0)
with multiprocessing.get_context('fork').Pool(2) as pool:
    print(len({first, *pool.map(digest, range(2))}))
""")
        == "1"
    )


def test_no_argument_crashes_it(tmp_path):
    calls = output(
        """
import inspect, random, warnings
import numpy as np
warnings.simplefilter('ignore')
loop = []
loop.append(loop)
def fresh():
    simulation = ochlos.Simulation('face-to-face', duration=2)
    simulation.step(5)
    return simulation
odd = [None, -1, 0, 1, 2**64, 1e308, -1e308, 1e-300, float('nan'), float('inf'), '', 'x\\0y', '\\udcff', 'a.sqlite', b'b',
       [], [[0, 0]], (1e300, 0), (5, 1), {}, {'a': [[0, 0], [0, 0]]}, {'a': [[0, 0], [1e7, 0], [0, 1e7]]}, loop, object(),
       np.zeros((3, 3)), fresh().snapshot(), ochlos.Scene([[0, 0], [3, 0], [0, 3]]), 'face-to-face']
owners = [fresh, lambda: fresh().trajectories(), lambda: fresh().scene, lambda: ochlos]
draw = random.Random(1)
count = 0
for make in owners:
    for name in [name for name in dir(make()) if not name.startswith('_')]:
        for _ in range(60):
            member = getattr(make(), name)
            if not inspect.isroutine(member) and member is not ochlos.Simulation:
                break
            keys = [key for key, p in inspect.signature(member).parameters.items()
                    if p.default is p.empty or draw.random() < 0.4]
            arguments = {'k2' if key == 'values' else key: draw.choice(odd) for key in keys}
            count += 1
            try:
                member(**arguments)
            except (ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError):
                pass
for kind in (ochlos.Simulation, ochlos._core.Simulation, ochlos._core.Tracks, ochlos._core.Ledger):
    blank = kind.__new__(kind)
    for name in [name for name in dir(kind) if not name.startswith('_')]:
        try:
            getattr(blank, name)()
        except (TypeError, AttributeError):
            pass
print(count)
""",
        cwd=tmp_path,
    )
    assert int(calls) > 1000
