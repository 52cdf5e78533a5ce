"""The records of the coarse model. A field that the fine model has too means the same there.

Each segment is a queue: a lane before its line, and a connection at the place inside the junction where
vehicles yield. After the segments comes one queue for each link, of those who wait to enter it from outside.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.loading.micro.tables import Table, record_of

QUEUE = record_of(
    "i4: head tail",
    "f4: due_s",  # when its head will next try to leave
    "f4: open_s",  # before which nobody leaves
    "f4: length_m limit_mps taken_m",
    "f4: freed_m freed_s",  # room that those who left have freed, and that has not yet reached the back
    "i4: first_out last_out source",
    "u1: sign is_lane is_held is_outside",
    "f4: cleared_s",  # when the last to cross a connection is out of the way of others
    "u8: allows",
    "f4: headway_factor class_limit_mps",
    "f4: held_s",  # since when its head has been unable to leave
    "i4: cause",  # the lane whose line last held up its head, or -1 once a vehicle has passed without a wait
    "i4: link bystanders detected_at first_major last_major",
    "i4: passed_by",  # the passage of `cleared_s`
    "f4: wait_m visibility_m margin_s patience_s",
    "i4: turned_into",  # the connection in which the last to leave a lane has stopped to yield, or -1
    "f4: max_gap_s",  # of its detector
)
VEHICLE = record_of(
    "f4: ready_s",  # when it could leave its queue, were nobody ahead
    "i4: behind segment at last",
    "i4: way",  # the connection by which it leaves its lane, or -1
    "f4: spacing_m",
    "f4: line_mps",  # at which it crosses the line if nothing holds it up
    "f4: accel_mps2 decel_mps2 tau_s speed_factor max_speed_mps dawdle_mps",
    "u8: needs",
    "i4: cause held_since earlier_cause earlier_since stop last_stop",
    "f4: entry_wait_s arrival_m",
    "f4: position_m",  # at which it comes onto its link
    "u1: has_class_limit has_entered",
)
# Its times include what the vehicle loses in speeding up after the line.
PASSAGE = record_of("i4: link lane", "f4: passed_s queued_s external_s", "i2: blocking_s bystanders")
CALENDAR_S = 64


class QueueState(NamedTuple):
    vehicles: Table
    passages: Table
    stops: Table
    leads_to: Ints  # by connection: its link
    # A ring of seconds, with a bit for each queue that must then be looked at.
    calendar: NDArray[np.uint64]
    entered_s: Floats
    arrived_s: Floats
    passed: Ints
    hindrances: Ints
