"""The errors that reach users. Each message says what is wrong, where, and what to do."""


class BisosError(Exception):
    """Base class of every error that sumo-bisos raises on purpose."""


class InputError(BisosError):
    """A file or an option cannot be used. The command line exits with status 2."""


class SimulationError(BisosError):
    """SUMO did not start, crashed or gridlocked. The command line exits with status 1."""
