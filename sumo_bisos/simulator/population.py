"""Who counts in a run, and until when. The search, `validate`, `check` and `sweep` all count by this rule.

The vehicles are those that plain `sumo` would try to insert before the configuration's end. Each counts from
its planned departure until it reaches its destination, or else until the horizon.
"""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import offsets, spans
from sumo_bisos.formats.demand.itineraries.plans import TRIGGERS
from sumo_bisos.formats.demand.records import DemandFiles
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.simulator.outcome import ASTRAY, Run, TripInfo, count_trips
from sumo_bisos.simulator.run import horizon_s

_RANDOM_FLOW = re.compile(r"\bprobability=|\bperiod=.exp")
# Of a flow's members, and of a person's bicycles and cars.
_MEMBER_SUFFIX = re.compile(r"(\.\d+)?(_b0)?(_\d+)?$")


class Ends(NamedTuple):
    origins: Collection[str]  # edges
    destinations: Collection[str] | None  # None: SUMO may choose another, such as a car park


@dataclass(frozen=True)
class Population:
    depart_s: dict[str, float]  # of the vehicles that the files list
    ends: dict[str, Ends]  # of those whose route is open to choice
    # Persons, random flows and triggered vehicles. Which vehicles they bring depends on the run.
    varying: frozenset[str]
    is_listed: bool  # SUMO inserts exactly the vehicles of `depart_s`
    horizon_s: float

    def joined(self, other: "Population") -> "Population":
        """Return the vehicles of both."""
        return Population(
            other.depart_s | self.depart_s,
            other.ends | self.ends,
            self.varying | other.varying,
            self.is_listed and other.is_listed,
            max(self.horizon_s, other.horizon_s),
        )

    def may_vary(self, vehicle: str) -> bool:
        return vehicle in self.varying or _MEMBER_SUFFIX.sub("", vehicle, count=1) in self.varying

    def count(self, run: Run) -> Run:
        """Add what SUMO cannot know: who ended in the wrong place, and who was yet to come."""
        astray = np.array([self._is_astray(*pair) for pair in zip(run.ids, run.destinations, strict=True)])
        lost_s = np.where(astray, self.horizon_s - run.depart_s - run.journey_s, 0.0)
        run = replace(
            run,
            journey_s=run.journey_s + lost_s,
            time_loss_s=run.time_loss_s + lost_s,
            fate=np.where(astray, ASTRAY, run.fate),
        )
        if not (run.gridlock or run.has_lost):
            return run
        later = self.depart_s.keys() - set(run.ids)
        more = count_trips(
            {name: TripInfo(self.depart_s[name]) for name in later if self.depart_s[name] >= run.end_s - 1},
            self.horizon_s,
        )
        order = np.argsort(run.ids + more["ids"])
        joined: dict[str, Any] = {
            name: np.concatenate([getattr(run, name), values])[order] for name, values in more.items()
        }
        texts = {name: joined[name].tolist() for name in ("ids", "origins", "destinations")}
        if run.slice_s:  # its routes are by vehicle too
            lengths = np.append(np.diff(run.route_first), np.zeros(len(more["ids"]), np.int64))
            entries = spans(offsets(lengths)[order], lengths[order])
            joined |= {"route_edges": run.route_edges[entries], "route_exit_s": run.route_exit_s[entries]}
            joined["route_first"] = offsets(lengths[order])
        return replace(run, **joined | texts)

    def _is_astray(self, vehicle: str, arrived_on: str) -> bool:
        allowed = self.ends[vehicle].destinations if vehicle in self.ends else None
        return bool(arrived_on and allowed and arrived_on not in allowed)


def population_of(files: DemandFiles, roads: Roads, left_out: Collection[int] = ()) -> Population:
    config, fleet, names = files.config, files.fleet, roads.edge_ids
    simulated = fleet.departing(config.begin_s, config.end_s)
    simulated[list(left_out)] = False
    sources = [{names[edge] for edge in zone.sources} for zone in fleet.zones]
    sinks = [{names[edge] for edge in zone.sinks} for zone in fleet.zones]
    ends = {}
    for vehicle in np.flatnonzero(simulated & (fleet.kept < 0)).tolist():
        first, last = fleet.waypoints.row(vehicle)[[0, -1]].tolist()
        template = files.records[files.vehicle_record[vehicle]].template
        parks = template is not None and "parkingArea=" in template.children
        ends[fleet.ids[vehicle]] = Ends(
            (names[first],) if first < roads.edges else sources[first - roads.edges],
            None if parks else (names[last],) if last < roads.edges else sinks[last - roads.edges],
        )
    varying = frozenset(
        record.id
        for record in files.records
        if record.tag.startswith("person")
        or record.depart in TRIGGERS
        or (record.tag == "flow" and _RANDOM_FLOW.search(record.original or ""))
    )
    is_listed = not (varying or config.scale != 1 or files.scaled_types or "load-state" in config.options)
    depart_s = {
        fleet.ids[vehicle]: float(fleet.depart_s[vehicle]) for vehicle in np.flatnonzero(simulated).tolist()
    }
    last_s = max(min(files.last_traveller_s, config.end_s or math.inf), fleet.last_start_s(simulated))
    return Population(depart_s, ends, varying, is_listed, horizon_s(config, last_s))
