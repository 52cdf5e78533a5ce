"""SUMO networks. Either reader fills the same tables, from which the arrays of `Roads` are assembled."""

from sumo_bisos.formats.network.reading import read_roads
from sumo_bisos.formats.network.streets import read_streets

__all__ = ["read_roads", "read_streets"]
