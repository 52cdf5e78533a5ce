"""System-optimal routes for SUMO scenarios. `__all__` is the whole public API."""

from sumo_bisos._api.load import Scenario, load
from sumo_bisos._api.optimize import OptimizeResult, optimize
from sumo_bisos._api.validate import validate
from sumo_bisos._api.validate_options import ValidateOptions, ValidationResult
from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import BisosError, InputError, SimulationError

__all__ = [
    "BisosError",
    "InputError",
    "OptimizeOptions",
    "OptimizeResult",
    "Scenario",
    "SimulationError",
    "ValidateOptions",
    "ValidationResult",
    "load",
    "optimize",
    "validate",
]
