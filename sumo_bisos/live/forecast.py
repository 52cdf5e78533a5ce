"""The trips that are expected: the earlier day's, scaled to the demand seen so far."""

from collections import defaultdict, deque
from typing import NamedTuple

import numpy as np

from sumo_bisos.live.earlier_day import EarlierDay
from sumo_bisos.live.parameters import Guidance, RollingParams
from sumo_bisos.live.reach import Reach
from sumo_bisos.live.trips import Trip

DAY_S = 86_400.0
LEVEL_S = 1800.0  # the demand of the two days is compared over this long
PRIOR_TRIPS = 30.0  # and the difference is believed by half after so many trips
HIGHEST_LEVEL = 2.0  # what goes beyond it is forecast by repeating today's latest trips


class ExpectedTrip(NamedTuple):
    trip: Trip  # which keeps a better route that a search finds for it
    depart_s: float
    is_movable: bool


class Forecast:
    def __init__(
        self,
        day: EarlierDay,
        reach: Reach,
        begin_s: float,
        guidance: Guidance,
        params: RollingParams,
        rng: np.random.Generator,
    ) -> None:
        fleet, self._params, self._rng = day.fleet, params, rng
        routes = [fleet.given.row(vehicle).tolist() for vehicle in range(len(fleet))]
        is_whole = np.array([reach.is_connected(edges) for edges in routes], np.bool_)
        vehicles = np.flatnonzero(fleet.departing(day.begin_s, day.end_s) & is_whole)
        self._depart_s = fleet.depart_s[vehicles] + _shift_s(day, fleet.depart_s[vehicles], begin_s)
        self._is_scheduled = (
            fleet.kept[vehicles] >= 0
        )  # such as buses, which come on time whatever the demand
        self._is_movable = ~self._is_scheduled & (fleet.waypoints.lengths[vehicles] <= 2)
        self.trips = []
        for vehicle, depart_s in zip(vehicles.tolist(), self._depart_s.tolist(), strict=True):
            name, kind = fleet.ids[vehicle], fleet.types[fleet.type_index[vehicle]]
            edges, details = routes[vehicle], fleet.details[fleet.details_index[vehicle]]
            self.trips.append(Trip(name, kind, depart_s, edges, guidance.guides(name, kind), details))
        self._begin_s, self._scale, self._is_connected = begin_s, day.scale, reach.is_connected
        self._seen = deque[Trip]()  # the latest of today's
        self._by_ends: dict[tuple[int, int], list[Trip]] = {}

    def note(self, trip: Trip) -> None:
        """Count one of today's trips, which has just become due."""
        self._seen.append(trip)

    def level(self, now_s: float) -> float:
        """Return today's demand for each trip of the earlier day."""
        while self._seen and self._seen[0].depart_s < now_s - LEVEL_S:
            self._seen.popleft()
        usual = np.diff(np.searchsorted(self._depart_s, [max(now_s - LEVEL_S, self._begin_s), now_s]))[0]
        return float((len(self._seen) + PRIOR_TRIPS * self._scale) / (usual + PRIOR_TRIPS))

    def draw(self, now_s: float) -> list[ExpectedTrip]:
        """Return a sample of the trips that will depart within the horizon."""
        rng, horizon_s, spread_s = self._rng, self._params.horizon_s, self._params.spread_s
        level = min(self.level(now_s), HIGHEST_LEVEL * self._scale)
        near = np.arange(
            *np.searchsorted(self._depart_s, [now_s - 3 * spread_s, now_s + horizon_s + 3 * spread_s])
        )
        copies = np.where(self._is_scheduled[near], self._scale, level)
        drawn = near.repeat((copies + rng.random(len(near))).astype(np.int64))
        depart_s = (
            self._depart_s[drawn] + spread_s * rng.standard_normal(len(drawn)) * ~self._is_scheduled[drawn]
        )
        if len(drawn):  # the earlier day's first and last departures stay so
            depart_s = np.maximum(depart_s, 2 * self._depart_s[0] - depart_s)
            depart_s = np.minimum(depart_s, 2 * self._depart_s[-1] - depart_s)
        is_due = (depart_s >= now_s) & (depart_s < now_s + horizon_s)
        columns = drawn[is_due].tolist(), depart_s[is_due].tolist(), self._is_movable[drawn[is_due]].tolist()
        expected = [ExpectedTrip(self.trips[at], *rest) for at, *rest in zip(*columns, strict=True)]

        self._by_ends = defaultdict(list)
        for at in near[self._is_movable[near]].tolist():
            trip = self.trips[at]
            self._by_ends[trip.edges[0], trip.edges[-1]].append(trip)
        return expected + self._unforeseen(now_s)

    def usual_route(self, trip: Trip) -> list[int] | None:
        """Return the route of a guided trip with the same ends that is expected at about this time."""
        alike = self._by_ends.get((trip.edges_ahead[0], trip.edges[-1]), ())
        alike = [each for each in alike if each.is_guided]
        return min(alike, key=lambda each: abs(each.depart_s - trip.depart_s)).edges if alike else None

    def _unforeseen(self, now_s: float) -> list[ExpectedTrip]:
        """Return today's latest trips again, as far as the earlier day had none like as many."""
        horizon_s = self._params.horizon_s
        since_s = max(now_s - horizon_s / 3, self._begin_s)
        latest = [trip for trip in self._seen if trip.depart_s >= since_s and self._is_connected(trip.edges)]
        usual = np.diff(np.searchsorted(self._depart_s, [since_s, now_s]))[0]
        beyond = len(latest) - HIGHEST_LEVEL * self._scale * usual
        if beyond <= 0:
            return []
        count = round(beyond * horizon_s / max(now_s - since_s, self._params.period_s))
        again = (latest[at] for at in self._rng.integers(len(latest), size=count))
        copies = (Trip(each.name, each.kind, now_s, each.edges, each.is_guided) for each in again)
        return [ExpectedTrip(each, now_s + horizon_s * self._rng.random(), each.is_guided) for each in copies]


def _shift_s(day: EarlierDay, depart_s: np.ndarray, begin_s: float) -> float:
    """Return what to add to the earlier day's times: whole days, or else what makes it begin with today."""
    days_s = (begin_s - day.begin_s + DAY_S / 2) // DAY_S * DAY_S
    for shift_s in 0.0, days_s:
        if day.begin_s - LEVEL_S <= begin_s - shift_s < depart_s.max(initial=day.begin_s):
            return shift_s
    return begin_s - day.begin_s
