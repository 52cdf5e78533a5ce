"""A snapshot of traffic as the fine model's records."""

import numpy as np

from sumo_bisos.loading.micro.links import Links
from sumo_bisos.loading.micro.tables import Layout, Signals, Table
from sumo_bisos.loading.snapshot import NO_LANE, Snapshot, VehicleState
from sumo_bisos.scenario.roads import Roads

DRIVEN_M = 1.0  # any odometer reading above 0 says that a vehicle has entered


class Restorer:
    def __init__(self, roads: Roads, links: Links, network: Layout, signals: Signals) -> None:
        self._links, self._network, self._signals = links, network, signals
        edge, joined = roads.lane_edge, links.roads
        number = np.arange(len(edge)) - roads.edge_first_lane[edge]
        # By lane of the scenario:
        self._segment = joined.edge_first_lane[links.of_edge[edge]] + number
        self._start_m = links.start_m[edge]
        self._begins_link = links.is_first[edge]

    def place(self, vehicles: Table, snapshot: Snapshot) -> None:
        """Put newly drawn vehicles, one for each of the snapshot's, where that has them."""
        if not snapshot.vehicles:
            return
        now = VehicleState(*map(np.array, zip(*snapshot.vehicles, strict=True)))  # type: ignore[arg-type]
        has_entered, segment = now.lane != NO_LANE, self._segment[now.lane]
        vehicles["speed_factor"] = now.speed_factor
        vehicles["resume_step"] = np.ceil(snapshot.time_s + now.stays_s)
        vehicles["moved_at"] = np.ceil(snapshot.time_s + now.stays_s - now.stood_s)
        vehicles["odometer_m"] = DRIVEN_M * has_entered
        vehicles["segment"] = np.where(has_entered & ~np.array(now.is_parked), segment, -1)
        vehicles["position_m"] = (self._start_m[now.lane] + now.position_m) * has_entered
        vehicles["speed_mps"] = vehicles["recent_mps"] = now.speed_mps
        vehicles["braking_m"] = _braking_m(vehicles)

        parked = np.flatnonzero(now.is_parked)
        vehicles["depart_lane"][parked] = self._network.segments["number"][segment[parked]]
        vehicles["depart_m"][parked], vehicles["depart_mps"][parked] = vehicles["position_m"][parked], 0.0
        for row in np.flatnonzero((now.next_lane != NO_LANE) & self._begins_link[now.next_lane]):
            self._into_junction(vehicles[row], self._segment[snapshot.vehicles[row].next_lane])

    def _into_junction(self, vehicle: Table, target: int) -> None:
        segments, source = self._network.segments, vehicle["segment"]
        lane = segments[source]
        for way in range(lane["first_out"], lane["last_out"]):
            if segments[way]["target"] == target:
                vehicle["segment"], vehicle["at"] = way, 1
                vehicle["position_m"] -= lane["length_m"]
                if vehicle["position_m"] > segments[way]["wait_m"]:
                    vehicle["came_from"] = source
                return

    def programs(self, snapshot: Snapshot) -> Table:
        """Return the signal programs in the snapshot's phases."""
        programs, roads, time_s = self._signals.programs.copy(), self._links.roads, snapshot.time_s
        runs = (programs["begin_s"] <= time_s) & (time_s < programs["end_s"])
        rows = np.flatnonzero(runs & (programs["last_connection"] > programs["first_connection"]))
        first_segment = self._signals.connections[programs["first_connection"][rows]]
        signal = roads.connection_signal[first_segment - len(roads.lane_edge)]
        phase = programs["first_phase"][rows] + snapshot.phase[signal]
        is_known = (snapshot.phase[signal] >= 0) & (phase < programs["last_phase"][rows])
        programs["phase"][rows[is_known]] = phase[is_known]
        programs["started_s"][rows[is_known]] = time_s - snapshot.phase_spent_s[signal[is_known]]
        return programs

    def network(self, snapshot: Snapshot) -> Layout:
        """Return the network with each lane of a link as slow as its slowest part."""
        slow = np.flatnonzero(np.isfinite(snapshot.top_speed_mps))
        if not len(slow):
            return self._network
        segments = self._network.segments.copy()
        for limit in "limit_mps", "class_limit_mps":
            np.minimum.at(segments[limit], self._segment[slow], snapshot.top_speed_mps[slow])
        return self._network._replace(segments=segments)


def _braking_m(vehicles: Table) -> Table:
    """Return the way to a halt, in steps of a second."""
    steps = np.floor(vehicles["speed_mps"] * vehicles["per_decel"])
    return steps * vehicles["speed_mps"] - vehicles["decel_mps2"] * steps * (steps + 1) / 2
