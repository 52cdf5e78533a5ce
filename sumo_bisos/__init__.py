"""System-optimal routes for SUMO scenarios. `__all__` is the whole public API."""

from typing import TYPE_CHECKING, Any

from sumo_bisos._options import AdviseOptions, CompareOptions, OptimizeOptions, ValidateOptions
from sumo_bisos._support.errors import BisosError, InputError, SimulationError
from sumo_bisos.api.assign import AssignmentResult, Network, assign
from sumo_bisos.api.load import Scenario, load
from sumo_bisos.api.optimize import OptimizeResult, optimize
from sumo_bisos.api.verdicts import (
    AdviceResult,
    ComparisonResult,
    ValidationResult,
    advise,
    compare,
    validate,
)

if TYPE_CHECKING:
    from sumo_bisos.api.guide import Guide

__all__ = [
    "AdviceResult",
    "AdviseOptions",
    "AssignmentResult",
    "BisosError",
    "CompareOptions",
    "ComparisonResult",
    "Guide",
    "InputError",
    "Network",
    "OptimizeOptions",
    "OptimizeResult",
    "Scenario",
    "SimulationError",
    "ValidateOptions",
    "ValidationResult",
    "advise",
    "assign",
    "compare",
    "load",
    "optimize",
    "validate",
]


def __getattr__(name: str) -> Any:
    """`Guide` derives from a class of traci, which is too slow to import for every command."""
    if name != "Guide":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from sumo_bisos.api.guide import Guide

    return Guide
