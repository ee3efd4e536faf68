"""Loads the compiled module, and names the package of a system library that it lacks."""

import re

_DEBIAN_PACKAGES = {
    "libBullet": "libbullet-dev",
    "libLinearMath": "libbullet-dev",
    "libfmt": "libfmt-dev",
    "libgeos": "libgeos-dev",
    "libhdf5": "libhdf5-dev",
    "libhwy": "libhwy-dev",
    "libsqlite3": "libsqlite3-dev",
    "libtbb": "libtbb-dev",
    "libz.": "zlib1g-dev",
}


def _advice(error: ImportError) -> str | None:
    missing = re.match(r"(lib[^:/]+): cannot open shared object file", str(error))
    if missing is None:
        return None
    everything = " ".join(dict.fromkeys(_DEBIAN_PACKAGES.values()))
    package = next((name for start, name in _DEBIAN_PACKAGES.items() if missing[1].startswith(start)), everything)
    return (
        f"Ochlos needs the system library {missing[1]}. On Debian or Ubuntu, run\n"
        f"  sudo apt-get install {package}\n"
        f"All that it needs is in: {everything}\n"
        "If they are installed, this wheel was built on another system; install Ochlos from its source."
    )


try:
    from ochlos import _core as core
except ImportError as error:
    if advice := _advice(error):
        raise ImportError(advice) from error
    raise

__all__ = ["core"]
