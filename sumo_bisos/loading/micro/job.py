"""What the lean loader hands to either of its models, and what it gets back."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged
from sumo_bisos.loading.micro.links import Links
from sumo_bisos.loading.micro.stepping import Clock
from sumo_bisos.loading.micro.tables import Layout, Signals, Table

SPARE_HINDRANCES = 4_000_000  # beyond these and one a passage, waits for a gap are charged to nobody


class Job(NamedTuple):
    links: Links
    network: Layout  # to be copied
    friction: Floats  # by lane
    signals: Signals
    programs: Table | None  # as saved
    stops: Table
    routes: Ragged  # edges, by vehicle of the fleet
    vehicle: Longs  # those that are carried over, and then the new ones
    carried: Table  # in the model's own records
    new: Table  # of VEHICLE
    clock: Clock
    times_entries: bool
    is_damped: bool
    cancelled: Bools


class Outcome(NamedTuple):
    """See `Passages`."""

    first: Longs
    passed_s: NDArray[np.float32]
    external_s: NDArray[np.float32]
    entered_s: Floats
    arrived_s: Floats
    under_way: Table  # with `at` counted from the vehicle's first passage
    free_time_left_s: Floats  # of those
    programs: Table
    end_s: int
    teleports: int
    gridlock: bool
    lock_risk_s: float = 0.0


def empty_list(room: int) -> Ints:
    """Return a list for a kernel, whose first entry counts the others."""
    entries = np.empty(room + 1, np.int32)
    entries[0] = 0
    return entries
