"""The length of time over which demand is spread, which turns vehicle counts into rates."""

from collections.abc import Iterable

import numpy as np

from sumo_bisos._support.arrays import Floats

# Vehicles that all ask to leave at once still need time to enter.
SHORTEST_PERIOD_S = 300.0
PARTS = 8
# Departures count as steady while the typical rate is within this factor of the mean rate.
STEADY_FACTOR = 1.15
# Bunches that last this long overflow a junction; shorter ones are the random queue of the cost model.
WINDOW_S = 300.0
PRIOR_VEHICLES = 30.0  # an edge with this many vehicles is half believed to differ from the others


def demand_period_s(depart_s: Floats) -> float:
    """Return the time in which all vehicles would depart at the rate that the typical one meets.

    For steady demand that is the span of the departures. Stragglers and quiet hours do not dilute a peak.
    """
    moments = np.unique(depart_s)
    if len(moments) < 2:
        return SHORTEST_PERIOD_S
    span_s = (moments[-1] - moments[0]) * len(moments) / (len(moments) - 1)
    typical_s = PARTS * np.median(np.diff(np.quantile(depart_s, np.linspace(0, 1, PARTS + 1))))
    return float(max(span_s if typical_s * STEADY_FACTOR >= span_s else typical_s, SHORTEST_PERIOD_S))


def peak_factors(counts: Iterable[Floats], period_s: float) -> Floats:
    """Return by edge the rate that its vehicles meet over its mean rate, from counts by window and edge.

    It is 1 for steady or Poisson arrivals, since a vehicle does not count itself.
    """
    total, met = sum((np.array([each, each * (each - 1)]) for each in counts), np.zeros((2, 1)))
    if_steady = total * (total - 1) * WINDOW_S / period_s
    of_edge, usual = met / np.maximum(if_steady, 1e-9), met.sum() / max(if_steady.sum(), 1e-9)
    return np.maximum((total * of_edge + PRIOR_VEHICLES * usual) / (total + PRIOR_VEHICLES), 1.0)
