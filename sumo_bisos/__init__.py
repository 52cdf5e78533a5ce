"""System-optimal routes for SUMO scenarios. `__all__` is the whole public API."""

from sumo_bisos._api.load import Scenario, load
from sumo_bisos._api.optimize import OptimizeResult, optimize
from sumo_bisos._errors import BisosError, InputError, SimulationError
from sumo_bisos._options import OptimizeOptions

__all__ = [
    "BisosError",
    "InputError",
    "OptimizeOptions",
    "OptimizeResult",
    "Scenario",
    "SimulationError",
    "load",
    "optimize",
]
