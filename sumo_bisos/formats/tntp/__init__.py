"""The files of Transportation Networks for Research, and our results for them."""

from sumo_bisos.formats.tntp.reading import Tntp, read_tntp
from sumo_bisos.formats.tntp.results import read_routes, write_tntp

__all__ = ["Tntp", "read_routes", "read_tntp", "write_tntp"]
