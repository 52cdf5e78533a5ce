"""All that a guide is told in advance."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos._support.errors import InputError
from sumo_bisos.loading.micro.drivers import Rules
from sumo_bisos.scenario.fleet import Fleet
from sumo_bisos.scenario.interiors import Interiors
from sumo_bisos.scenario.own_costs import OwnCosts
from sumo_bisos.scenario.roads import Roads

COMPARED_LANES, LENGTH_TOLERANCE_M = 200, 0.1


@dataclass(frozen=True)
class EarlierDay:
    name: str  # for messages
    roads: Roads
    interiors: Interiors
    rules: Rules
    own_costs: OwnCosts
    lock_risk_s: dict[tuple[int, int], float] | None  # by the two edges of a turn; None if SUMO did not run
    friction: Floats  # by lane, as its runs in SUMO have calibrated the loader
    fleet: Fleet  # whose given routes are the optimized ones
    scale: float  # the vehicles that SUMO made of each one
    begin_s: float
    end_s: float | None


def lane_names(roads: Roads) -> list[str]:
    lanes = zip(roads.edge_ids, np.diff(roads.edge_first_lane).tolist(), strict=True)
    return [f"{edge}_{number}" for edge, count in lanes for number in range(count)]


def other_network(folder: str, net_file: str, difference: str) -> InputError:
    return InputError(
        f"{folder} was optimized for another network than {net_file}: {difference}. Optimize an earlier day "
        "on today's network."
    )


def require_network(
    day: EarlierDay, file: str, lanes: Iterable[str], length_m: Callable[[str], float]
) -> None:
    """Refuse today's network, which has these lanes, unless it is the earlier day's."""
    today, names = {name for name in lanes if not name.startswith(":")}, lane_names(day.roads)
    for name in sorted(today.symmetric_difference(names)):
        raise other_network(day.name, file, f"only one of them has the lane '{name}'")
    for lane in np.unique(np.linspace(0, len(names) - 1, COMPARED_LANES, dtype=np.int64)):
        if abs(length_m(names[lane]) - day.roads.lane_length_m[lane]) > LENGTH_TOLERANCE_M:
            raise other_network(day.name, file, f"the lane '{names[lane]}' has another length")
