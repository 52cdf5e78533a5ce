"""System-optimal routes for SUMO scenarios. `__all__` is the whole public API."""

from sumo_bisos._options import OptimizeOptions, ValidateOptions
from sumo_bisos._support.errors import BisosError, InputError, SimulationError
from sumo_bisos.api.assign import AssignmentResult, Network, assign
from sumo_bisos.api.load import Scenario, load
from sumo_bisos.api.optimize import OptimizeResult, optimize
from sumo_bisos.api.validate import ValidationResult, validate

__all__ = [
    "AssignmentResult",
    "BisosError",
    "InputError",
    "Network",
    "OptimizeOptions",
    "OptimizeResult",
    "Scenario",
    "SimulationError",
    "ValidateOptions",
    "ValidationResult",
    "assign",
    "load",
    "optimize",
    "validate",
]
