"""SUMO's `allow` and `disallow` as bit masks."""

import re
from collections.abc import Mapping, Set
from functools import cache

from sumo_bisos.scenario.roads import ALL_CLASSES, VEHICLE_CLASSES, class_mask

DEPRECATED_CLASSES = {
    "public_emergency": "emergency", "public_authority": "authority", "public_army": "army",
    "public_transport": "bus", "transport": "truck", "lightrail": "tram", "cityrail": "rail_urban",
    "rail_slow": "rail",
}  # fmt: skip

Version = tuple[int, ...]
_CURRENT_VERSION = (1, 20)  # of the network format, from which `disallow` means what it says
_MASKS = {name: class_mask(name) for name in (*VEHICLE_CLASSES, "ignoring")} | {"all": ALL_CLASSES}
_MASKS |= {old: class_mask(new) for old, new in DEPRECATED_CLASSES.items()}


def parse_version(text: str) -> Version:
    return tuple(int(part) for part in re.findall(r"\d{1,9}", text)[:2])


def permission_mask(allow: str | None, disallow: str | None, version: Version) -> int:
    """Return the classes that may drive, as SUMO reads them. Raise KeyError for an unknown name."""
    if allow:
        return _mask(allow)
    if not disallow:
        return ALL_CLASSES
    banned = _mask(disallow)
    # A network cannot have banned a class that is younger than it, so SUMO adds these.
    if version < (1, 3):
        banned |= _MASKS["rail_fast"]
    if version < (1, 20) and banned & _MASKS["rail_urban"]:
        banned |= _MASKS["subway"] | _MASKS["cable_car"]
    return ALL_CLASSES & ~banned


def rerouter_mask(tag: str, attributes: Mapping[str, str]) -> int | None:
    """Return the permissions with which an action of a rerouter replaces those of its lanes, if it does."""
    allow, disallow = attributes.get("allow"), attributes.get("disallow")
    if tag in ("closingReroute", "closingLaneReroute") and (allow or disallow):
        return permission_mask(allow, disallow, _CURRENT_VERSION)
    return class_mask("authority") if tag == "closingLaneReroute" else None


@cache
def class_names(mask: int) -> str:
    return " ".join(name for name in VEHICLE_CLASSES if mask & _MASKS[name])


def as_rule(allowed: Set[str]) -> tuple[str, str]:
    """Return the `allow` and `disallow` from which sumolib made this set of classes.

    It expands `disallow` against a list that holds the deprecated names too, which gives it away.
    """
    if len(allowed & DEPRECATED_CLASSES.keys()) > len(DEPRECATED_CLASSES) // 2:
        return "", " ".join({*VEHICLE_CLASSES, *DEPRECATED_CLASSES} - allowed)
    return (" ".join(allowed), "") if allowed else ("", "all")


def _mask(names: str) -> int:
    mask = 0
    for name in names.split():
        mask |= _MASKS[name]
    return mask
