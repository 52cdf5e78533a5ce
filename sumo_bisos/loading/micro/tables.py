"""The records that the loader's kernels share.

A segment is a lane, or a connection across a junction. Lanes keep their numbers from `Links`, and connections
follow them. A passage is a vehicle's crossing of the junction before a link, or its entry onto its first.
"""

from typing import Any, NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, Longs

Table = Any  # an array of records
Record = Any  # one of them, which refers to its array

NEVER = -(10**9)  # as a time stamp
UNKNOWN = 1000
CACHE_LINE = 64  # bytes
FAR_M = 1e6
HALTING_MPS = 0.1  # SUMO's own threshold

# What a connection shows to those who come.
MAJOR, MINOR, EQUAL, STOP_SIGN, ALL_WAY_STOP, YELLOW, RED = range(7)
# How two connections meet.
CROSSING, MERGING, DIVERGING = range(3)
# Values of departLane and departSpeed other than a number.
BEST_LANE, FREE_LANE, RANDOM_LANE, FIRST_LANE = range(-4, 0)
MAX_SPEED, DESIRED_SPEED, AVERAGE_SPEED, LAST_SPEED = range(-4, 0)


def record_of(*groups: str) -> np.dtype:
    """Return a record of groups such as "f4: one other". Those read most come first, to share cache lines."""
    parts = [group.split(":") for group in groups]
    return np.dtype([(name, kind) for kind, names in parts for name in names.split()], align=True)


def on_cache_lines(*tables: Table) -> Table:
    """Join tables into a new one that begins where a cache line does."""
    size = sum(each.nbytes for each in tables)
    room = np.empty(size + CACHE_LINE, np.uint8)
    room = room[-room.ctypes.data % CACHE_LINE :][:size]
    return np.concatenate([each.view(np.uint8) for each in tables], out=room).view(tables[0].dtype)


SEGMENT = record_of(
    "f4: length_m limit_mps",
    "f4: class_limit_mps",  # for the vehicles that have a limit of their own on some lanes
    "f4: left_at_m",  # the odometer of `left_by` as its front left
    "f4: room_m",  # behind the last standing vehicle, once those who move have closed up
    "f4: taken_m",  # by all its vehicles with their gaps
    "f4: headway_factor",  # on the drivers' tau; set by calibration
    "f4: detector_m",
    "i4: head tail left_by first_conflict last_conflict",
    "i2: foes",  # the connections in use that it meets
    "i1: number",  # its place on its link, or its target's
    "i1: lanes",  # of its link, if the vehicles may use more than one
    "u1: sign is_lane is_listed has_standing keeps_clear is_signalled has_beside",
    "u1: meets_oncoming",  # it leads onto a lane that the opposite direction shares
    "i4: watched_until",  # by someone who must yield to it, or to a connection off it
    "i4: source target",
    "i4: asker asked_at",  # who needs to change onto it, and asks those who are yet to come for room
    "i4: approacher approached_at",
    "f4: entry_m",  # the odometer of `approacher` as it will come on
    "f4: wait_m visibility_m",
    "i4: watching_from watching_until",  # the steps in which those to whom it yields announce themselves
    "f4: due_s due_m",  # of the first vehicle that has announced itself at this connection
    "i4: due_at due_vehicle due_passage first_major last_major",
    "f4: margin_s",  # that a gap in the major stream must leave
    "f4: patience_s",  # after this long a wait for a gap, a driver is fully impatient
    "i4: link",  # its own, or its target's
    "i4: first_out last_out detected_at",
    "i4: left right",  # the connections that run beside this one, or -1
    "i4: bystanders",  # held up by its queue since its last passage, though they do not use it
    "f4: full_share",  # of the time before `full_at`, in which its link was full behind a turn that waited
    "i4: full_at",
    "u8: allows",
)
CONFLICT = record_of("f4: own_m other_m", "i4: other", "i2: kind yields")
CHANGE = record_of(
    "f8: time_s", "f4: limit_mps class_limit_mps", "u8: allows", "i8: lane"
)  # how a lane is from then on
SIGNAL = record_of(
    "f8: started_s begin_s end_s", "i4: phase first_phase last_phase first_connection last_connection"
)
PHASE = record_of("f8: least_s most_s", "i4: first_sign first_detector last_detector")
DETECTOR = record_of("i4: segment", "f4: max_gap_s")
STOP = record_of("f8: start_m end_m duration_s until_s", "i4: edge lane parks link")
VEHICLE = record_of(
    "f4: position_m speed_mps braking_m length_m min_gap_m",
    "i4: ahead behind cause moved_at resume_step segment at",
    "i2: has_class_limit",
    "i2: lanes_off",  # the changes to the left that its route needs, or UNKNOWN
    "i4: way second_way",  # known with `lanes_off`: its next two connections, or -1
    "i4: came_from",  # the lane of its passage, once that is noted; -1 before
    "f4: per_decel",  # the inverse of `decel_mps2`, since a division is slow
    "f4: odometer_m arrival_m planned_mps accel_mps2 decel_mps2 tau_s sigma speed_factor max_speed_mps",
    "f4: courtesy_mps",  # what a lane change, its own or a neighbour's, allows in the next step
    "i4: last gate stop_at",
    "u8: random",
    "i4: changed_at",
    "f4: recent_mps jam_m circle_m urge keep_right",
    "f4: waiting_mps leaving_mps due_s clear_s committed_s",  # at the `gate` where it must yield
    "f4: squeezing_m",  # up to this odometer reading, it passes those who block a junction
    "f4: entry_wait_s",  # until its first junction; it counts as time in that junction's queue
    "i4: held_since earlier_cause earlier_since",
    "f4: stop_m",  # on the link of `stop_at`
    "u8: needs",
    "f4: depart_mps depart_m",
    "i4: depart_step stop last_stop depart_lane next_waiting",
    "i4: entry",  # the scenario's edge at which it enters
    "i8: depart_lanes",
    "u8: unused",  # fills the last cache line
)
# For each passage and each lane of its link: the connection to take or -1, how far that
# leads, and the changes to the left that would lead furthest.
CHOICE = record_of("i4: way", "i2: reach_m offset")
PASSAGE = record_of(
    "i4: link first_choice lane",
    "f4: passed_s",  # the place where it may have to yield
    "f4: lag_s",  # that it will still lose in getting back to speed
    "f4: queued_s",  # since when it had been in the queue of `lane`, or NaN
    "f4: external_s",  # the delay that it gives to others
    "i2: blocking_s",  # for which it held up its lane while it had to yield
    "i2: bystanders",
)
LINK = record_of("i4: first_lane lanes is_roundabout opposite")
LINE = record_of("i4: first_waiting last_waiting waiting")  # of those who wait to enter an edge


class Layout(NamedTuple):
    segments: Table
    links: Table
    conflicts: Table
    changes: Table  # in order of time
    majors: Ints  # the connections that each one yields to


class Signals(NamedTuple):
    programs: Table
    phases: Table
    connections: Ints
    signs: np.ndarray  # by phase and connection
    detectors: Table


class Traffic(NamedTuple):
    vehicles: Table
    passages: Table
    choices: Table
    stops: Table
    lines: Table
    marks: Longs  # room for 32 segments each
    entered_s: Floats  # by passage: onto its link; empty if nobody asks
    arrived_s: Floats  # by vehicle
    lock_risk_s: Floats  # one number: the part of all external costs that is charged for the risk of locks
    # Lists whose first entry counts the others:
    active: Ints  # the segments in use
    passed: Ints  # the passages that were made, in order
    hindrances: Ints  # pairs of passages: for a second, the first waited for the second
