"""The objective along a change of flow."""

import numpy as np

from sumo_bisos._support.arrays import Floats
from sumo_bisos.assignment.reference.convergence import ConvergenceTracker
from sumo_bisos.costs.terms import flow_sum, term_delays, term_loads, without_fixed_flow

# Gauss-Legendre quadrature on [0, 1], exact for delays up to the seventh power.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
# A gain below this share of the times compared is rounding error.
NOISE = 1e-11


class Line:
    """The flows `step * change` away from those that give `load`. Only changed terms are evaluated."""

    def __init__(self, tracker: ConvergenceTracker, load: Floats, change: Floats) -> None:
        costs = tracker.problem.costs
        added = term_loads(without_fixed_flow(costs), change)
        self.terms = np.flatnonzero(added)
        self.added = added[self.terms]
        self.free_cost = flow_sum(costs.free_cost, change)
        self._tracker, self._curves, self._load = tracker, costs.curves[self.terms], load[self.terms]

    def slope(self, step: float) -> float:
        prices = self._tracker.term_prices(self._curves, self._load + step * self.added)
        return self.free_cost + float((prices * self.added).sum())

    def best_step(self, longest: float = 1.0) -> float:
        """Return the step from 0 to `longest` at which the objective is least."""
        from scipy.optimize import brentq

        if self.slope(0.0) >= 0:
            return 0.0
        if self.slope(longest) <= 0:
            return longest
        return float(brentq(self.slope, 0.0, longest, xtol=1e-14, rtol=1e-10, disp=False))

    def added_cost(self) -> float:
        """Return what the whole step adds to the total cost."""
        after = self._load + self.added
        delays = after * term_delays(self._curves, after)[0]
        return self.free_cost + float((delays - self._load * term_delays(self._curves, self._load)[0]).sum())

    def gains(self) -> bool:
        """Return whether the whole step lowers the objective."""
        if self._tracker.selfish:
            added = float(_WEIGHTS @ [self.slope(node) for node in _NODES])
        else:
            added = self.added_cost()
        return added < -NOISE * (1 + abs(self.free_cost))
