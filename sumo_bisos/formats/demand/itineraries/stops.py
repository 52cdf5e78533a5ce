"""A vehicle's stops, gathered from its route and from itself."""

import re

from sumo_bisos.formats.demand.itineraries.named_routes import Route
from sumo_bisos.formats.demand.itineraries.places import Places, Spot
from sumo_bisos.formats.demand.values import Invalid, format_ms, number_or_word, time_ms, to_ms
from sumo_bisos.formats.xml import Element, is_true, parse_time
from sumo_bisos.scenario.fleet import Stop

_CLOCK_TIMES = ("until", "arrival")
_DISTRIBUTION = re.compile(r"normc?\((.*)\)")  # mean, deviation, least, most


def gather_stops(vehicle: Element, route: Route | None, depart_ms: int, delay_ms: int) -> list[Element]:
    """Return the stops as a single vehicle would list them, with times by the simulation's clock.

    A named route counts times from the departure, and a flow from its first vehicle's, `delay_ms` ago.
    """
    stops = [] if route is None else _shifted(route.children, depart_ms if route.named else delay_ms)
    return stops + _shifted(vehicle.children, delay_ms)


def are_timed(stops: list[Element]) -> bool:
    return any(_has_time(stop, name) for stop in stops for name in _CLOCK_TIMES)


def dwell_s(stops: list[Element], depart_ms: int) -> float:
    """Return the time planned at stops. Before an `until`, the time spent driving counts too."""
    clock_ms = depart_ms
    for stop in stops:
        duration_ms, until_ms = _times_ms(stop)
        clock_ms = max(clock_ms + duration_ms, until_ms)
    return (clock_ms - depart_ms) / 1000


def halts(stops: list[Element], spots: list[Spot], places: Places) -> tuple[Stop, ...]:
    """Return the stops at which the vehicle comes to rest. One with a speed is only passed."""
    found = []
    for stop, spot in zip(stops, spots, strict=True):
        given, (duration_ms, until_ms) = stop.attributes, _times_ms(stop)
        if not number_or_word(given, "speed"):
            lane, start_m = places.stretch(given, spot)
            parks = is_true(given.get("parking", str("parkingArea" in given)))
            found.append(
                Stop(spot.edge, lane, start_m, spot.position_m, duration_ms / 1000, until_ms / 1000, parks)
            )
    return tuple(found)


def _times_ms(stop: Element) -> tuple[int, int]:
    return (
        _duration_ms(stop.attributes["duration"]) if _has_time(stop, "duration") else 0,
        time_ms("until", stop.attributes["until"]) if _has_time(stop, "until") else 0,
    )


def _duration_ms(text: str) -> int:
    """Of a distribution, from which SUMO draws as it runs, return the mean, kept within its bounds."""
    if not (found := _DISTRIBUTION.fullmatch(text.strip())):
        return time_ms("duration", text)
    try:
        mean_s, *others = map(parse_time, found[1].split(","))
    except ValueError:
        raise Invalid(f"has duration={text!r}. Give a distribution such as norm(60,10).") from None
    if others and others[0] > 0:  # SUMO applies the bounds only if there is a deviation
        mean_s = min([max([mean_s, *others[1:2]]), *others[2:3]])
    return to_ms(max(mean_s, 0.0))


def _has_time(stop: Element, name: str) -> bool:
    return stop.attributes.get(name, "-1").rstrip("0").rstrip(".") != "-1"  # SUMO's mark for none


def _shifted(children: list[Element], by_ms: int) -> list[Element]:
    stops = []
    for stop in children:
        if stop.tag == "stop":
            times = [name for name in _CLOCK_TIMES if by_ms and _has_time(stop, name)]
            later = {name: format_ms(time_ms(name, stop.attributes[name]) + by_ms) for name in times}
            stops.append(stop._replace(attributes=stop.attributes | later))
    return stops
