"""The decorators of compiled functions. All release the GIL, and are kept on disk where that is possible."""

from collections.abc import Callable
from typing import Any

from numba import njit

_uncached: list[str] = []


def kernel(function: Callable[..., Any], **options: Any) -> Any:
    try:
        return njit(cache=True, nogil=True, **options)(function)
    except RuntimeError:  # Numba found no folder that it may write to
        _uncached.append(function.__name__)
        return njit(nogil=True, **options)(function)


def lean_kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that allocates nothing.

    Counting references to every array of a tuple that is passed along would take longer than its work, and
    threads would contend for the counts.
    """
    return kernel(function, _nrt=False, error_model="numpy")


def kernel_notes() -> list[str]:
    note = (
        "No folder is writable for the compiled kernels, so every run compiles them anew. To keep them, set "
        "NUMBA_CACHE_DIR to a folder that you may write to."
    )
    return [note] * bool(_uncached)


def inline_kernel(function: Callable[..., Any]) -> Any:
    """Compile a lean kernel into its callers, since handing it a tuple of arrays would cost more than it
    does.
    """
    return kernel(
        function,
        _nrt=False,
        error_model="numpy",
        forceinline=True,
        fastmath={"contract", "arcp", "nsz", "nnan"},
    )
