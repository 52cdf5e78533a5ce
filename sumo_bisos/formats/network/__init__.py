"""SUMO networks. Either reader fills the same tables, from which the arrays of `Roads` are assembled."""

from sumo_bisos.formats.network.reading import read_roads
from sumo_bisos.formats.network.shapes import read_edge_shapes

__all__ = ["read_edge_shapes", "read_roads"]
