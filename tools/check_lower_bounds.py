"""Install the lowest version that pyproject.toml allows of each dependency, and run the tests on those.

    python tools/check_lower_bounds.py [PYTEST ARGUMENTS]

What the dependencies need in turn is installed at its newest version, as it would be for a user.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def lowest_versions() -> list[str]:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    extras = project["optional-dependencies"]
    needed = [*project["dependencies"], *extras["libsumo"], *extras["dask"], *extras["geo"]]
    if unbounded := [each for each in needed if ">=" not in each]:
        sys.exit(f"No lower bound is given for {', '.join(unbounded)}.")
    return [each.replace(">=", "==", 1) for each in needed]


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        venv.create(scratch, with_pip=True)
        python = Path(scratch, "Scripts" if os.name == "nt" else "bin", "python")
        subprocess.run(
            [python, "-m", "pip", "install", "--quiet", f"{ROOT}[test]", *lowest_versions()], check=True
        )
        # Compiled kernels of another Numba must neither be read nor be left in the checkout.
        environment = os.environ | {"NUMBA_CACHE_DIR": str(Path(scratch, "kernels"))}
        command = [python, "-m", "pytest", *(sys.argv[1:] or ["-n", "auto"])]
        sys.exit(subprocess.run(command, cwd=ROOT, env=environment).returncode)


if __name__ == "__main__":
    main()
