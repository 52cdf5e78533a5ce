"""A long day cut into windows, which the search works through in turn, and the effort that each deserves."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats

CONGESTED_PACE = 1.4  # a journey's usual time over its time on empty roads
LONGEST_S = 9000.0
GRID_S = 300.0  # windows begin at multiples of this
# A window's loadings go on for this long after its last departure, since its vehicles meet later ones.
TAIL_S = 1200.0


class Window(NamedTuple):
    """The departures from `begin_s` up to `end_s`."""

    begin_s: float
    end_s: float

    def holds(self, depart_s: Floats) -> Bools:
        return (depart_s >= self.begin_s) & (depart_s < self.end_s)

    def __str__(self) -> str:
        return " to ".join(f"{time_s // 3600:.0f}:{time_s % 3600 // 60:02.0f}" for time_s in self)


def cut_into_windows(depart_s: Floats) -> list[Window]:
    """Cut where the fewest vehicles have just departed, so that a peak stays whole. Skip empty hours."""
    depart_s, windows = np.sort(depart_s), []
    while len(depart_s):
        begin_s = float(depart_s[0] // GRID_S * GRID_S)
        end_s = float(depart_s[-1] // GRID_S * GRID_S + GRID_S)
        if end_s - begin_s > LONGEST_S:
            cuts_s = begin_s + np.arange(TAIL_S, min(LONGEST_S, end_s - begin_s - TAIL_S) + 1, GRID_S)
            recent = np.searchsorted(depart_s, cuts_s) - np.searchsorted(depart_s, cuts_s - TAIL_S)
            # A later cut is worth a little more traffic, since each window has a tail to load.
            end_s = float(cuts_s[np.argmin((recent + 1) * (1 + TAIL_S / (cuts_s - begin_s)))])
        windows.append(Window(begin_s, end_s))
        depart_s = depart_s[depart_s >= end_s]
    return windows


def share_out(loads: float, vehicle_s: Floats, external_s: Floats, most: float) -> Floats:
    """Return how often to load each window, at most `most` times, for the work of so many whole loadings.

    Later steps gain less, so a window's loads grow with the root of its external costs for each second.
    """
    merit, low, high = np.sqrt((external_s + 1) / (vehicle_s + 1)), 0.0, 1e9
    for _ in range(60):
        middle = (low + high) / 2
        is_affordable = np.minimum(middle * merit, most) @ vehicle_s <= loads * vehicle_s.sum()
        low, high = (middle, high) if is_affordable else (low, middle)
    return np.minimum(low * merit, most)
