"""Commands for the user to type."""

import shlex
import subprocess
import sys


def shell_line(*words: object) -> str:
    """Return a command as it is typed on this system."""
    return (subprocess.list2cmdline if sys.platform == "win32" else shlex.join)(list(map(str, words)))
