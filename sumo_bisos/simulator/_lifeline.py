"""A script that runs a command, and ends it with all its children when standard input closes.

The parent holds that pipe open, so no SUMO outlives it, even if the parent is killed outright.
"""

import os
import signal
import sys
import threading


def _end_with_parent() -> None:
    os.read(0, 1)
    if sys.platform == "win32":
        os.system(f"taskkill /F /T /PID {os.getpid()}")
    else:
        os.killpg(os.getpid(), signal.SIGKILL)  # the group that this process leads


def main() -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    del sys.argv[0]
    if sys.argv[0].endswith(".py"):
        import runpy

        sys.path.insert(0, os.path.dirname(sys.argv[0]))
        runpy.run_path(sys.argv[0], run_name="__main__")
    else:
        import subprocess  # slow to import, and most runs do without

        sys.exit(subprocess.call(sys.argv, stdin=subprocess.DEVNULL))


if __name__ == "__main__":
    main()
