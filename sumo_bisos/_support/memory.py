"""Handing freed memory back to the system."""

import ctypes
import sys


def release_freed_memory() -> None:
    """Have glibc give up the freed arrays that it keeps for later. On a metropolis they are about 300 MB."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
