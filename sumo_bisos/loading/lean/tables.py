"""The records that the loader's kernels share.

A segment is a lane, or a connection across a junction. Lanes keep their numbers from `Roads`, and connections
follow them. A passage is one entry of the routes: a vehicle's crossing of the junction before an edge.
"""

from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Ints

Table = Any  # an array of records
Record = Any  # one of them, which refers to its array

NEVER = -(10**9)  # as a time stamp
FAR_M = 1e6
HALTING_MPS = 0.1  # SUMO's own threshold

# What a connection shows to those who come.
MAJOR, MINOR, EQUAL, STOP_SIGN, ALL_WAY_STOP, YELLOW, RED = range(7)
# How two connections meet.
CROSSING, MERGING, DIVERGING = range(3)
# Values of departLane and departSpeed other than a number.
BEST_LANE, FREE_LANE, RANDOM_LANE, FIRST_LANE = range(-4, 0)
MAX_SPEED, DESIRED_SPEED, AVERAGE_SPEED, LAST_SPEED = range(-4, 0)


def _fields(**names_by_type: str) -> np.dtype:
    return np.dtype(
        [(name, kind) for kind, names in names_by_type.items() for name in names.split()], align=True
    )


SEGMENT = _fields(
    f8="length_m limit_mps "
    "left_at_m "  # the odometer of `left_by` as its front left
    "entry_m "  # the odometer of `approacher` as it will come on
    "room_m "  # behind the last standing vehicle, once those who move have closed up
    "taken_m "  # by all its vehicles with their gaps
    "headway_factor "  # on the drivers' tau; set by calibration
    "margin_s "  # that a gap in the major stream must leave
    "patience_s "  # after this long a wait for a gap, a driver is fully impatient
    "wait_m visibility_m detector_m "
    "due_s due_m",  # of the first vehicle that has announced itself at this connection
    u8="allows",
    i4="head tail left_by approacher approached_at due_at due_vehicle due_passage alerted_at detected_at "
    "edge number lanes "  # a lane's edge, its place there (or its target's), and its edge's lanes if
    # the vehicles may use more than one
    "source target first_out last_out first_conflict last_conflict first_major last_major "
    "asker asked_at "  # who needs to change onto it, and asks those who are yet to come for room
    "left right "  # the connections that run beside this one, or -1
    "bystanders",  # held up by its queue since its last passage, though they do not use it
    u1="sign is_lane is_listed has_standing keeps_clear is_watched is_signalled",
)
CONFLICT = _fields(f8="own_m other_m", i4="other kind yields")
SIGNAL = _fields(f8="started_s", i4="phase first_phase last_phase first_link last_link")
PHASE = _fields(f8="least_s most_s", i4="first_sign first_detector last_detector")
STOP = _fields(f8="start_m end_m duration_s until_s", i4="edge lane parks")
VEHICLE = _fields(
    f8="position_m speed_mps braking_m planned_mps odometer_m length_m min_gap_m accel_mps2 decel_mps2 tau_s "
    "sigma speed_factor max_speed_mps "
    "courtesy_mps "  # what a lane change, its own or a neighbour's, allows in the next step
    "waiting_mps leaving_mps due_s clear_s committed_s "  # at the `gate` where it must yield
    "squeezing_m "  # up to this odometer reading, it passes those who block a junction
    "entry_wait_s "  # until its first junction; it counts as time in that junction's queue
    "stop_m",  # on the edge of `stop_at`
    u8="needs random",
    i4="ahead behind segment at last moved_at gate cause held_since stop_at",
    f4="recent_mps jam_m circle_m urge keep_right depart_mps depart_m arrival_m",
    i8="depart_step resume_step stop last_stop depart_lane depart_lanes "
    "earlier_cause earlier_since changed_at next_waiting",
)
# For each entry of a route and each lane of its edge: the connection to take, and how far that leads.
CHOICE = _fields(f4="reach_m", i4="connection offset")
PASSAGE = _fields(
    f8="entered_s "  # onto the edge
    "passed_s "  # the place where it may have to yield
    "lag_s "  # that it will still lose in getting back to speed
    "blocking_s "  # for which it held up its lane while it had to yield
    "queued_s "  # since when it had been in the queue of `lane`, or NaN
    "harm_s",  # the delay that it gives to others
    i4="lane bystanders edge first_choice",
)
EDGE = _fields(i4="first_lane lanes is_roundabout first_waiting last_waiting waiting")


class Network(NamedTuple):
    segments: Table
    edges: Table
    conflicts: Table
    majors: Ints  # the connections that each one yields to


class Signals(NamedTuple):
    programs: Table
    phases: Table
    links: Ints  # segments
    signs: np.ndarray  # by phase and link
    detectors: Ints  # lanes


class Traffic(NamedTuple):
    vehicles: Table
    passages: Table
    choices: Table
    stops: Table
    # Lists whose first entry counts the others:
    active: Ints  # the segments in use
    passed: Ints  # the passages that were made, in order
    hindrances: Ints  # pairs of passages: for a second, the first waited for the second
