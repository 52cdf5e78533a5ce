"""The parts of route and additional files that change what SUMO does, and that no stage of ours models."""

import re
from collections.abc import Iterator

from sumo_bisos.formats.xml import Element

_OTHER_DRIVING = re.compile(
    r"carFollowModel|laneChangeModel|lc[A-Z]|jm[A-Z]|impatience|actionStepLength|startupDelay|sigmaStep"
    r"|apparentDecel|(max|des)AccelProfile|speedTable|trainType|speedFactorPremature|timeToTeleport|maneuver"
)
_USUAL_MODELS = ("Krauss", "LC2013", "default")
DRIVING_DEVICES = ("glosa", "toc", "driverstate", "bluelight", "friction", "stationfinder")
_ELEMENTS = {
    "parkingAreaReroute": "the search for parking by <parkingAreaReroute>",
    "overtakingReroute": "<overtakingReroute>",
    "stationReroute": "<stationReroute>",
    "railSignalConstraints": "<railSignalConstraints>",
    "meso": "the <meso> settings of an edge type",
    "parkingArea": "the capacity of a <parkingArea>",
}


def unmodelled_in(element: Element) -> Iterator[str]:
    for part in element.walk():
        given = part.attributes
        if part.tag in _ELEMENTS:
            yield _ELEMENTS[part.tag]
        elif part.tag.startswith("carFollowing-") and part.tag != "carFollowing-Krauss":
            yield f"<{part.tag}>"
        elif part.tag == "vType":
            names = (
                key
                for key, value in given.items()
                if _OTHER_DRIVING.match(key) and value not in _USUAL_MODELS
            )
            yield from (f"the vType attribute {name}" for name in names)
        elif part.tag == "param" and given.get("key") in [f"has.{name}.device" for name in DRIVING_DEVICES]:
            yield f"the parameter {given['key']}"
        elif part.tag == "step" and "friction" in given:
            yield "the friction of a <variableSpeedSign>"
        elif part.tag == "wautJunction" and given.get("procedure"):
            yield "the switching procedure of a <wautJunction>"
        elif part.tag == "calibrator" and any(
            each.attributes.keys() & {"vehsPerHour", "type"} for each in part.children
        ):
            yield "the vehicles that a <calibrator> adds, removes or changes"
