from sumo_bisos.formats.demand.tags import DEMAND_TAGS, VEHICLE_TAGS
from sumo_bisos.formats.includes import Sources

__all__ = ["DEMAND_TAGS", "VEHICLE_TAGS", "Sources"]
