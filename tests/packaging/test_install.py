"""The three ways to install, each used from a folder outside the checkout."""

import os
import re
import subprocess
import sys
import zipfile

import pytest


def run(*arguments, cwd=None, status=0, **variables):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"} | variables
    done = subprocess.run([*map(str, arguments)], cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout if status == 0 else done.stderr


def option(build, name):
    return re.search(rf"^{name}:\w+=(.*)$", (build / "CMakeCache.txt").read_text(), re.MULTILINE)[1]


def test_the_manuals_fourth_model_builds_against_an_installation(build, listings, tmp_path):
    run("cmake", "--install", build, "--prefix", tmp_path / "first")
    prefix = (tmp_path / "first").rename(tmp_path / "moved")
    (tmp_path / "CMakeLists.txt").write_text(listings("adding-a-model.md", "cmake")[0])
    (tmp_path / "main.cpp").write_text(listings("adding-a-model.md", "cpp")[0])
    flags = "-DCMAKE_CXX_FLAGS=-Wall -Wextra -Werror"
    run("cmake", "-S", ".", "-B", "out", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={prefix}", flags, cwd=tmp_path)
    run("cmake", "--build", "out", cwd=tmp_path)
    printed = run(tmp_path / "out/headway", prefix / "share/ochlos/scenes/face-to-face.json", cwd=tmp_path)
    assert printed.startswith("headway: 2 of 2 arrived")
    assert (tmp_path / "headway.txt").stat().st_size > 1000


def test_the_deb_is_whole_and_records_a_video(build, root, tmp_path):
    if option(build, "OCHLOS_WORKBENCH") != "ON":
        pytest.skip("built without the workbench")
    run("cpack", "--config", build / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob("*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    assert all(name in depends for name in ("ffmpeg", "libqt6widgets6", "libgdal", "libgeos", "libgl1-mesa-dri"))
    assert "-dev" not in depends
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    usr = tmp_path / "root/usr"
    run("desktop-file-validate", usr / "share/applications/ochlos.desktop")
    assert (usr / "share/icons/hicolor/scalable/apps/ochlos.svg").exists()
    assert not any(path.is_symlink() and not path.resolve().is_relative_to(usr) for path in usr.rglob("*"))
    assert not any(bytes(root) + b"/" in program.read_bytes() for program in (usr / "bin").iterdir())
    film = ["--style", "impostors", "--to", 0.4, "--size", "320x180", "--out", "agora.mp4"]
    run(usr / "bin/ochlos", "render", "argos", *film, cwd=tmp_path, LIBGL_ALWAYS_SOFTWARE="1")
    assert run("ffprobe", "-show_entries", "stream=nb_frames", "-of", "csv=p=0", tmp_path / "agora.mp4").strip() == "10"


def test_the_wheel_works_in_a_new_environment(build, root, command, tmp_path):
    # With this build's compiler and flags, so that ccache has every object.
    flags = [
        "--no-build-isolation",
        "--config-settings",
        f"cmake.define.OCHLOS_WERROR={option(build, 'OCHLOS_WERROR')}",
    ]
    run(
        sys.executable,
        "-m",
        "pip",
        "wheel",
        "--no-deps",
        *flags,
        "-w",
        tmp_path,
        root,
        CXX=option(build, "CMAKE_CXX_COMPILER"),
    )
    (wheel,) = tmp_path.glob("*.whl")
    assert {"ochlos/py.typed", "ochlos/_core.pyi", "ochlos/scenes/argos.json"} <= set(zipfile.ZipFile(wheel).namelist())
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    python = tmp_path / "venv/bin/python"
    run(python, "-m", "pip", "install", "--no-compile", wheel)
    code = "import ochlos; print(ochlos.sweep(dict(scene='argos', duration=2, seeds=[1])).runs.state_hash[0])"
    expected = command("run", "argos", "--duration", 2, "--seed", 1)["state_hash"]
    assert run(python, "-c", code, cwd=tmp_path).strip() == expected

    (module,) = (tmp_path / "venv").rglob("ochlos/_core.*.so")
    assert not re.search("libQt|libgdal|libGL|libnlopt", run("ldd", module))
    module.write_bytes(module.read_bytes().replace(b"libgeos_c.so.1", b"libgeos_x.so.1"))
    assert "apt-get install libgeos-dev\n" in run(python, "-c", "import ochlos", cwd=tmp_path, status=1)


def test_all_missing_libraries_are_named_at_once(root, tmp_path):
    flags = ["-DOCHLOS_PROGRAMS=OFF", "-DCMAKE_DISABLE_FIND_PACKAGE_TBB=ON"]
    errors = run("cmake", "-S", root, "-B", tmp_path, "-G", "Ninja", *flags, status=1, PKG_CONFIG_LIBDIR=str(tmp_path))
    assert "apt-get install libtbb-dev libbullet-dev libgeos-dev libhdf5-dev libhwy-dev" in errors
