"""The decorators of compiled functions. All release the GIL, and are kept on disk where that is possible."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from numba import njit, types

from sumo_bisos._support.linking import LinkingCompiler
from sumo_bisos._support.narrowing import NarrowCompiler

# Counting references to every array of a tuple that is passed along would take longer than a kernel's work,
# and threads would contend for the counts.
_WITHOUT_ALLOCATION = {"_nrt": False, "error_model": "numpy"}

_uncached: list[str] = []


def kernel(function: Callable[..., Any], **options: Any) -> Any:
    options |= {"nogil": True, "no_cfunc_wrapper": True, "pipeline_class": LinkingCompiler}
    try:
        return _once_for_all_integers(njit(cache=True, **options)(function))
    except RuntimeError:  # Numba found no folder that it may write to
        _uncached.append(function.__name__)
        return _once_for_all_integers(njit(**options)(function))


def lean_kernel(function: Callable[..., Any]) -> Any:
    """Compile a function that allocates nothing."""
    return kernel(function, **_WITHOUT_ALLOCATION)


def inner_kernel(function: Callable[..., Any], **options: Any) -> Any:
    """Compile a lean kernel that only other kernels may call. It is kept on disk as a part of them.

    The code that would let Python call it takes as long to compile as the kernel itself.
    """
    options |= _WITHOUT_ALLOCATION | {"no_cfunc_wrapper": True, "no_cpython_wrapper": True}
    options.setdefault("pipeline_class", LinkingCompiler)
    return _once_for_all_integers(njit(**options)(function))


def inline_kernel(function: Callable[..., Any], **options: Any) -> Any:
    """Compile an inner kernel into its callers, since handing it a tuple of arrays would cost too much."""
    return inner_kernel(function, forceinline=True, fastmath={"contract", "arcp", "nsz", "nnan"}, **options)


def narrow_kernel(function: Callable[..., Any]) -> Any:
    """Compile an inline kernel with constants of single precision, and with no negative index."""
    return inline_kernel(function, pipeline_class=NarrowCompiler)


def is_yet_to_be_kept(compiled: Any) -> bool:
    """Return whether a kernel can be kept on disk, but has not been compiled since its file was written."""
    if getattr(compiled, "signatures", True) or not compiled.stats.cache_path:
        return False
    source = Path(compiled.py_func.__code__.co_filename)
    kept = Path(compiled.stats.cache_path).glob(f"{source.stem}.{compiled.__name__}-*.nbi")
    return not any(file.stat().st_mtime >= source.stat().st_mtime for file in kept)


def kernel_notes() -> list[str]:
    note = (
        "No folder is writable for the compiled kernels, so every run compiles them anew. To keep them, set "
        "NUMBA_CACHE_DIR to a folder that you may write to."
    )
    return [note] * bool(_uncached)


def _once_for_all_integers(compiled: Any) -> Any:
    """Keep Numba from compiling a kernel again for each constant and width of integer that callers pass.

    Without this, the loader takes a fifth longer to compile.
    """
    if by_types := getattr(compiled, "get_call_template", None):  # absent under NUMBA_DISABLE_JIT
        compiled.get_call_template = lambda given, named: by_types(tuple(map(_general, given)), named)
    return compiled


def _general(given: types.Type) -> types.Type:
    return types.int64 if isinstance(given, types.Integer) and given.signed else types.unliteral(given)
