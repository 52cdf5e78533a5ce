"""The elements that put something on the road."""

VEHICLE_TAGS = frozenset({"vehicle", "trip", "flow"})
TRAVELLER_TAGS = frozenset({"person", "personFlow", "container", "containerFlow"})
DEMAND_TAGS = VEHICLE_TAGS | TRAVELLER_TAGS | {"interval"}
