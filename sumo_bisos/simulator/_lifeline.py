"""A script that runs a command, and ends it with all its children when standard input closes.

The parent holds that pipe open, so no SUMO outlives it, even if the parent is killed outright.
"""

import os
import signal
import sys
import threading


def _end_with_parent(pipe: int) -> None:
    os.read(pipe, 1)
    if sys.platform == "win32":
        import subprocess

        subprocess.run(["taskkill", "/F", "/T", "/PID", str(os.getpid())])
    else:
        os.killpg(os.getpid(), signal.SIGKILL)  # the group that this process leads


def main() -> None:
    # On Windows a pending read blocks all else that touches its handle, and loading a library or starting a
    # program touches standard input. So the pipe moves to a handle that nobody else knows.
    pipe = os.dup(0)
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    threading.Thread(target=_end_with_parent, args=[pipe], daemon=True).start()
    del sys.argv[0]
    if sys.argv[0].endswith(".py"):
        import runpy

        sys.path.insert(0, os.path.dirname(sys.argv[0]))
        runpy.run_path(sys.argv[0], run_name="__main__")
    else:
        import subprocess  # slow to import, and most runs do without

        status = subprocess.call(sys.argv, stdin=subprocess.DEVNULL)
        sys.exit(128 - status if status < 0 else status)  # as a shell passes on a signal


if __name__ == "__main__":
    main()
