"""The prices of a searched day as tolls: the external cost of each turn, by time."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Longs
from sumo_bisos.routing.timed.prices import EXTERNAL, WAIT, Prices
from sumo_bisos.scenario.road_graph import RoadGraph

LEAST_S = 0.5  # a turn whose wait and toll come to less is left out


class TollPeriod(NamedTuple):
    begin_s: float
    end_s: float
    movements: Longs
    wait_s: Floats  # a driver's own, at the optimum
    toll_s: Floats


def toll_periods(network: RoadGraph, windows: Sequence[Prices], until_s: float) -> Iterator[TollPeriod]:
    """Each window's prices hold until the next begins. No turn is in two periods that overlap."""
    movements, arcs = np.unique(network.arc_movement, return_index=True)
    movements, arcs = movements[movements >= 0].astype(np.int64), arcs[movements >= 0]
    starts_s = [0.0, *(each.begin_s for each in windows[1:]), until_s]
    for prices, begin_s, end_s in zip(windows, starts_s, starts_s[1:], strict=False):
        in_cycle_s = np.vstack([prices.by_cycle.mean(axis=1), [0, 0]])[prices.timing.of_arc[arcs]]
        first, is_sliced = prices.first_cell[arcs], np.diff(prices.first_cell)[arcs] > 1
        cuts_s = np.minimum(prices.begin_s + prices.slice_s * np.arange(prices.slices + 1), end_s)
        parts = [(begin_s, end_s, ~is_sliced, 0)]
        parts += [(float(cuts_s[at]), float(cuts_s[at + 1]), is_sliced, at) for at in range(prices.slices)]
        for since_s, to_s, is_meant, at in parts:
            price_s = np.maximum(prices.by_cell[first + at * is_sliced] + in_cycle_s, 0.0)
            wait_s, toll_s = price_s[:, WAIT], price_s[:, EXTERNAL] + prices.surcharge_s[arcs]
            kept = is_meant & (wait_s + toll_s >= LEAST_S)
            if since_s < to_s and kept.any():
                yield TollPeriod(since_s, to_s, movements[kept], wait_s[kept], toll_s[kept])
