"""A road network at lane level, as arrays."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints, Masks, Ragged
from sumo_bisos.scenario.preferences import Preferences

# SUMO's vehicle classes. A permission mask has bit i set where VEHICLE_CLASSES[i] may drive.
VEHICLE_CLASSES = (
    "passenger", "private", "emergency", "authority", "army", "vip", "pedestrian", "hov", "taxi", "bus",
    "coach", "delivery", "truck", "trailer", "motorcycle", "moped", "bicycle", "evehicle", "tram",
    "rail_urban", "rail", "rail_electric", "rail_fast", "ship", "container", "cable_car", "subway",
    "aircraft", "wheelchair", "scooter", "drone", "custom1", "custom2",
)  # fmt: skip
ALL_CLASSES = (1 << len(VEHICLE_CLASSES)) - 1


def class_mask(vehicle_class: str) -> int:
    """Return the bits that a lane must allow for this class. `ignoring` needs none."""
    return 0 if vehicle_class == "ignoring" else 1 << VEHICLE_CLASSES.index(vehicle_class)


@dataclass(frozen=True)
class Actuation:
    """A green goes on while vehicles pass a detector in close succession. The defaults are SUMO's."""

    max_gap_s: float = 3.0
    detector_gap_s: float = 2.0  # how far before the stop line the detector lies, at the speed limit
    passing_time_s: float = 1.9  # a car's; the detector lies no further back than the least green clears
    lane_max_gaps_s: tuple[tuple[str, float], ...] = ()  # by a lane's id; 0 where it has no detector


@dataclass(frozen=True)
class SignalProgram:
    """The program that a traffic light runs."""

    id: str
    kind: str  # SUMO's type: static, actuated, delay_based, NEMA, ..., or "off"
    offset_s: float
    durations_s: tuple[float, ...]  # for adaptive programs, what a phase lasts under load
    states: tuple[str, ...]  # one a phase, one character a link index
    # Of an adaptive program, each phase's least and greatest duration.
    ranges_s: tuple[tuple[float, float], ...] = field(default=(), compare=False)
    actuation: Actuation = Actuation()
    # What it has that is not modelled: the file, the kind of thing, and its name.
    unmodelled: tuple[tuple[str, str, str], ...] = field(default=(), compare=False)


@dataclass(frozen=True)
class Roads:
    """Normal edges only, in file order. Junction-internal lanes are folded into their connection."""

    edge_ids: list[str]
    edge_from: Ints  # index of a junction
    edge_to: Ints
    edge_first_lane: Ints  # lanes of edge e, rightmost first: edge_first_lane[e]:edge_first_lane[e + 1]

    lane_length_m: Floats
    lane_speed_mps: Floats
    lane_allows: Masks

    # Connections from lane to lane, sorted by the lane that they leave.
    connection_from: Ints
    connection_to: Ints
    connection_allows: Masks  # of the connection, its internal lanes and the two lanes that it joins
    connection_length_m: Floats  # of its internal lanes; 0 without them
    connection_speed_mps: Floats  # length over time on its internal lanes; without them the next lane's
    connection_direction: NDArray[np.uint8]  # SUMO's `dir` letter: s, l, r, t, L, R, T
    connection_state: NDArray[np.uint8]  # SUMO's `state` letter: M, m, =, s, w, Z, o, O
    connection_signal: Ints  # index into `signals`, or -1
    connection_signal_index: Ints  # position in the signal's states, or -1
    connection_yields_to: Ragged  # the connections that have right of way over it

    signals: list[SignalProgram]
    junction_ids: list[str]
    junction_xy_m: Floats  # shape (junctions, 2)
    # In order: from a time on, a signal runs another program than the one in `signals`.
    signal_switches: tuple[tuple[float, int, SignalProgram], ...] = ()
    # By lane: those of `lane_allows` that the network lacks, and that a rerouter grants for a time.
    lane_opened: Masks = field(default_factory=lambda: np.zeros(0, np.uint64))
    # By a class's permission bit and by lane: its own speed limit, or NaN.
    class_speeds_mps: dict[int, Floats] = field(default_factory=dict)
    preferences: Preferences | None = None
    # By lane: the classes that may change to the right, and to the left. Empty if all may everywhere.
    lane_changers: Masks = field(default_factory=lambda: np.zeros((0, 2), np.uint64))
    # Rows of two edges that are the two directions of one lane for cars.
    shared_edges: Ints = field(default_factory=lambda: np.zeros((0, 2), np.int32))

    @property
    def edges(self) -> int:
        return len(self.edge_ids)

    def speeds_for(self, needs: int, usual_mps: Floats) -> Floats:
        """Return by lane the limits for a class, given those for all."""
        own_mps = self.class_speeds_mps.get(needs)
        if own_mps is None:
            return usual_mps
        has_sign = usual_mps != self.lane_speed_mps
        return np.where(
            np.isnan(own_mps), usual_mps, np.where(has_sign, np.fmin(own_mps, usual_mps), own_mps)
        )

    def lane_id(self, lane: int) -> str:
        edge = self.lane_edge[lane]
        return f"{self.edge_ids[edge]}_{lane - self.edge_first_lane[edge]}"

    @cached_property
    def edge_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.edge_ids)}

    @cached_property
    def lane_edge(self) -> Ints:
        return np.repeat(np.arange(self.edges, dtype=np.int32), np.diff(self.edge_first_lane))
