"""Route and additional files: who drives where and when, and how to write them again."""

from sumo_bisos.formats.demand.reader import read_demand
from sumo_bisos.formats.demand.records import DemandFiles, Rejected

__all__ = ["DemandFiles", "Rejected", "read_demand"]
