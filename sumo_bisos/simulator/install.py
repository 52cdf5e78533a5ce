"""Finding SUMO: the first that is recent enough, of SUMO_HOME, the eclipse-sumo wheel and the PATH."""

import os
import re
import shutil
import signal
import subprocess
from functools import cache
from importlib import metadata, util
from pathlib import Path

from sumo_bisos._support.errors import SimulationError
from sumo_bisos.simulator._driver import SIGNALLED

LEAST_VERSION = (1, 28)  # older ones lack calls that the driver makes, and write other files in duaIterate.py
# The system libraries that the wheel's binaries link, with their packages on Debian and on Fedora.
SYSTEM_PACKAGES = {
    "libX11": ("libx11-6", "libX11"),
    "libXext": ("libxext6", "libXext"),
    "libXrender": ("libxrender1", "libXrender"),
    "libGL": ("libgl1", "mesa-libGL"),
    "libatomic": ("libatomic1", "libatomic"),
}
_WINDOWS_FAULTS = 0xC0000000  # the statuses from here on are those of crashes
_MISSING_LIBRARY = re.compile(r"((lib[\w+-]+)[\w.]*): cannot open shared object file")


def _wheel_home() -> Path | None:
    spec = util.find_spec("sumo")  # importing it would change this process's environment
    return Path(spec.origin).parent if spec and spec.origin else None


def _homes_on_path() -> list[Path]:
    """An installed SUMO has its home under share/sumo, and an unpacked one just above its programs."""
    if not (found := shutil.which("sumo")):
        return []
    prefix = Path(found).resolve().parent.parent
    return [prefix / "share" / "sumo", prefix]


def sumo_home() -> Path:
    for home in _own_home(), _wheel_home(), *_homes_on_path():
        if home and _sumo_in(home) and (home == _wheel_home() or not _outdated_version(home)):
            return home
    least = ".".join(map(str, LEAST_VERSION))
    raise SimulationError(
        f"SUMO {least} or later was not found. Run `pip install -U eclipse-sumo`, or install SUMO from "
        "https://eclipse.dev/sumo and set SUMO_HOME to its folder."
    )


def _own_home() -> Path | None:
    return Path(os.path.abspath(home)) if (home := os.environ.get("SUMO_HOME")) else None


def _sumo_in(home: Path) -> str | None:
    return shutil.which("sumo", path=home / "bin")


def _outdated_version(home: Path | None) -> str | None:
    """Return the version of the SUMO in this home if it is too old."""
    if home is None or not (binary := _sumo_in(home)):
        return None
    version = _version_of(Path(binary), home)
    return version if tuple(map(int, re.findall(r"\d+", version)[:2])) < LEAST_VERSION else None


def sumo_notes() -> list[str]:
    """Return what the user must know of the SUMO that runs."""
    if not (old := _outdated_version(_own_home())):
        return []
    return [
        f"SUMO_HOME holds SUMO {old}, which is too old, so SUMO {sumo_version()} ran instead. Times "
        "in your own may differ."
    ]


def sumo_binary(name: str) -> Path:
    """Return the path of a program such as `sumo`, `sumo-gui` or `duarouter`."""
    folder = sumo_home() / "bin"
    if found := shutil.which(name, path=folder):
        return Path(found)
    raise SimulationError(f"There is no {name} in {folder}. Install it, or unset SUMO_HOME.")


def sumo_tool(name: str) -> Path:
    """Return the path of a script under SUMO's tools/, such as `assign/duaIterate.py`."""
    for home in sumo_home(), _wheel_home():
        if home and (home / "tools" / name).is_file():
            return home / "tools" / name
    raise SimulationError(f"There is no {name} in {sumo_home() / 'tools'}. Install SUMO's tools.")


def sumo_environment() -> dict[str, str]:
    """Return the environment in which SUMO's programs and tools find each other and their data."""
    environment = _environment_of(sumo_home())
    if (home := _own_home()) and _outdated_version(home):  # nor may its traci and sumolib be imported
        paths = environment.get("PYTHONPATH", "").split(os.pathsep)
        others = [each for each in paths if each and not Path(os.path.abspath(each)).is_relative_to(home)]
        environment["PYTHONPATH"] = os.pathsep.join(others)
    return environment


def _environment_of(home: Path) -> dict[str, str]:
    environment = {**os.environ, "SUMO_HOME": str(home)}
    environment["PATH"] = os.pathsep.join([str(home / "bin"), os.environ.get("PATH", os.defpath)])
    if (home / "data" / "proj").is_dir():  # the wheel's own PROJ reads only its own database
        environment["PROJ_LIB"] = environment["PROJ_DATA"] = str(home / "data" / "proj")
    return environment


def sumo_version() -> str:
    """Return a version such as "1.28.0". Raise `SimulationError` if SUMO cannot start."""
    return _version_of(sumo_binary("sumo"), sumo_home())


@cache
def _version_of(binary: Path, home: Path) -> str:
    try:
        done = subprocess.run(
            [binary, "--version"], capture_output=True, errors="replace", env=_environment_of(home)
        )
    except OSError as error:
        raise SimulationError(f"Cannot start {binary}: {error.strerror}. Reinstall SUMO.") from error
    found = re.search(r"sumo (?:Version )?(v?\d\S*)", done.stdout)
    if done.returncode or not found:
        raise failure("sumo", done.returncode, done.stdout + done.stderr)
    return found[1]


def has_libsumo() -> bool:
    """Return whether libsumo is installed and is the very SUMO that `sumo_binary` finds."""
    try:
        return sumo_home() == _wheel_home() and metadata.version("libsumo") == sumo_version()
    except metadata.PackageNotFoundError:
        return False


def read_logs(*files: Path) -> str:
    return "".join(file.read_text("utf-8", "replace") for file in files if file.exists())


def failure(program: str, status: int, output: str) -> SimulationError:
    """Return the error for a SUMO program that failed, in its own words."""
    if missing := _MISSING_LIBRARY.search(output):
        if missing[2] not in SYSTEM_PACKAGES:
            return SimulationError(f"{program} needs the system library {missing[1]}. Install its package.")
        debian, fedora = (" ".join(names) for names in zip(*SYSTEM_PACKAGES.values(), strict=True))
        return SimulationError(
            f"{program} needs the system library {missing[1]}, from the package "
            f"{SYSTEM_PACKAGES[missing[2]][0]}. Install all that SUMO needs with `apt-get install {debian}` "
            f"(Fedora: `dnf install {fedora}`)."
        )
    lines = [line.rstrip() for line in output.splitlines() if line.strip() and "proj.db" not in line]
    first_error = next((at for at, line in enumerate(lines) if line.startswith("Error")), None)
    shown = lines[-12:] if first_error is None else lines[first_error : first_error + 12]
    return SimulationError(f"{program} {_ending(status)}" + (":\n" + "\n".join(shown) if shown else "."))


def _ending(status: int) -> str:
    number = -status if status < 0 else status - SIGNALLED
    if status >= _WINDOWS_FAULTS:
        return f"crashed with the code {status:#x}"
    if number not in signal.valid_signals():
        return f"failed with status {status}"
    how = {"SIGKILL": "was killed, perhaps for lack of memory", "SIGTERM": "was told to end"}
    names = {each.value: each.name for each in signal.Signals}
    name = names.get(number, str(number))
    return f"{how.get(name, 'crashed')} (signal {name})"
