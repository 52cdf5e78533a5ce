"""The vehicles of one loading, with their types and speeds drawn as SUMO would draw them."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs, offsets
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.loading.micro.tables import (
    AVERAGE_SPEED,
    BEST_LANE,
    DESIRED_SPEED,
    FAR_M,
    FIRST_LANE,
    FREE_LANE,
    LAST_SPEED,
    MAX_SPEED,
    RANDOM_LANE,
    STOP,
    VEHICLE,
    Table,
)
from sumo_bisos.scenario.fleet import Fleet, Stop

SPEED_FACTOR_RANGE = (0.2, 2.0)  # SUMO's default
_LANES = {
    "best": BEST_LANE,
    "best_prob": BEST_LANE,
    "free": FREE_LANE,
    "allowed": BEST_LANE,
    "random": RANDOM_LANE,
    "first": FIRST_LANE,
}
_SPEEDS = {
    "max": MAX_SPEED,
    "random": MAX_SPEED,
    "desired": DESIRED_SPEED,
    "speedLimit": DESIRED_SPEED,
    "avg": AVERAGE_SPEED,
    "last": LAST_SPEED,
}
_ANYWHERE = ("random", "free", "random_free", "randomFree")
_COPIED = (
    "needs",
    "length_m",
    "min_gap_m",
    "accel_mps2",
    "decel_mps2",
    "sigma",
    "tau_s",
    "max_speed_mps",
    "speed_factor",
)
_SHORTEST_TAU_S = 0.1


class Rules(NamedTuple):
    """What a scenario's options set for all vehicles."""

    depart_lane: str = "best_prob"
    depart_speed: str = "avg"
    teleport_s: float = 300.0
    speed_deviation: float = -1.0  # if not negative, it replaces that of types which have the usual one


class Drivers:
    def __init__(self, fleet: Fleet, links: Links, rules: Rules) -> None:
        self._type_index, self._details_index = fleet.type_index, fleet.details_index
        drivers = [each for kind in fleet.types for each in kind.drivers]
        self._kinds = np.zeros(len(drivers), VEHICLE)
        for name in _COPIED:
            self._kinds[name] = [getattr(each, name) for each in drivers]
        self._kinds["tau_s"] = np.maximum(self._kinds["tau_s"], _SHORTEST_TAU_S)
        self._kinds["per_decel"] = 1 / self._kinds["decel_mps2"]
        for name in "segment", "gate", "cause", "earlier_cause", "jam_m", "came_from":
            self._kinds[name] = -1
        shares = Counter[int]()
        for kind, count in zip(
            fleet.types, np.bincount(fleet.type_index, minlength=len(fleet.types)), strict=True
        ):
            for each in kind.drivers:
                shares[each.needs] += count * each.share * (each.needs in links.roads.class_speeds_mps)
        # Of the classes that have speed limits of their own, the commonest sets them for all.
        self.limited_class = max(shares, key=shares.__getitem__, default=None)
        self._kinds["has_class_limit"] = [each.needs in links.roads.class_speeds_mps for each in drivers]
        self._kinds["courtesy_mps"] = FAR_M
        self._deviation = np.array([each.speed_deviation for each in drivers])
        if rules.speed_deviation >= 0:
            self._deviation[self._deviation == 0.1] = rules.speed_deviation
        self._shares = np.cumsum([each.share for each in drivers])  # a type's add up to 1

        details = fleet.details
        self._lane = np.array(
            [_number(each.depart_lane or rules.depart_lane, _LANES, BEST_LANE) for each in details]
        )
        self._speed = np.array(
            [_number(each.depart_speed or rules.depart_speed, _SPEEDS, MAX_SPEED) for each in details]
        )
        self._factor = np.array([_number(each.speed_factor, {}, np.nan) for each in details])
        anywhere = dict.fromkeys(_ANYWHERE, np.inf)
        self._depart_m = np.array([_number(each.depart_position, anywhere, np.nan) for each in details])
        self._arrival_m = np.array([_number(each.arrival_position, anywhere, np.nan) for each in details])
        self._first_stop = offsets(np.array([len(each.stops) for each in details]))
        self.stops = np.array([_on_link(stop, links) for each in details for stop in each.stops], STOP)

    def draw(self, vehicle: Longs, first_m: Floats, last_m: Floats, rng: np.random.Generator) -> Table:
        """Return these vehicles of the fleet, given the lengths of their first and last edges."""
        count, details = len(vehicle), self._details_index[vehicle]
        kind = np.searchsorted(self._shares, self._type_index[vehicle] + rng.uniform(1e-6, 1 - 1e-6, count))
        vehicles = self._kinds.take(kind)
        drawn = np.clip(
            vehicles["speed_factor"] + self._deviation[kind] * rng.standard_normal(count), *SPEED_FACTOR_RANGE
        )
        drawn = np.where(self._deviation[kind] > 0, drawn, vehicles["speed_factor"])
        vehicles["speed_factor"] = np.where(np.isnan(self._factor[details]), drawn, self._factor[details])
        vehicles["random"] = rng.integers(2**63, size=count)
        vehicles["depart_lane"], vehicles["depart_mps"] = self._lane[details], self._speed[details]
        vehicles["depart_m"] = _position_m(self._depart_m[details], vehicles["length_m"] + 0.1, first_m, rng)
        vehicles["arrival_m"] = _position_m(self._arrival_m[details], last_m, last_m, rng) - 0.1
        vehicles["stop"], vehicles["last_stop"] = self._first_stop[details], self._first_stop[details + 1]
        return vehicles


def _on_link(stop: Stop, links: Links) -> tuple[float, ...]:
    start_m = links.start_m[stop.edge]
    moved = stop._replace(start_m=start_m + stop.start_m, end_m=start_m + stop.end_m)
    return tuple((moved._asdict() | {"link": links.of_edge[stop.edge]})[name] for name in STOP.names or ())


def _number(text: str, words: dict[str, int] | dict[str, float], default: float) -> float:
    try:
        return float(text)
    except ValueError:
        return words.get(text, default)


def _position_m(given_m: Floats, default_m: Floats, length_m: Floats, rng: np.random.Generator) -> Floats:
    """Return positions on edges, from NaN for the default, infinity for anywhere, or less than 0 from the
    end.
    """
    cases = [np.isnan(given_m), np.isinf(given_m), given_m < 0]
    return np.clip(
        np.select(cases, [default_m, length_m * rng.random(len(given_m)), length_m + given_m], given_m),
        0,
        length_m,
    )
