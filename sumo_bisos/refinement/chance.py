"""What a few runs on each side can say of the difference between two sets of routes."""

from collections.abc import Sequence
from math import comb
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

SIGNIFICANCE = 0.05


class Change(NamedTuple):
    """From one mean to another, as a share of the first."""

    mean: float
    error: float  # the standard error of the logarithm of their ratio
    freedom: int  # the degrees of freedom of that; with none, nothing is known of chance

    def bound(self, quantile: float) -> float:
        """Return Student's bound below which the true change lies with this probability."""
        return (1 + self.mean) * float(np.exp(stdtrit(self.freedom, quantile) * self.error)) - 1


def change_of(before_s: Sequence[float], after_s: Sequence[float]) -> Change:
    """Every run counts. A seed gives other routes other random numbers, so runs are not paired."""
    sides = [np.maximum(each, 1e-9) for each in (before_s, after_s)]
    freedom = len(before_s) + len(after_s) - 2
    pooled = sum(len(each) * np.log(each).var() for each in sides) / max(freedom, 1)
    error = np.sqrt(pooled * sum(1 / len(each) for each in sides))
    return Change(float(sides[1].mean() / sides[0].mean() - 1), float(error), freedom)


def is_surely_lower(before_s: Sequence[float], after_s: Sequence[float]) -> bool:
    """Return whether the mean has fallen by more than chance. Single runs can only be taken at their word.

    One run that locks inflates Student's interval. So it also counts if all runs are lower than all earlier
    ones, and so many that chance would seldom order them so (the exact test of Mann and Whitney).
    """
    change = change_of(before_s, after_s)
    if not change.freedom:
        return change.mean < 0
    orders = comb(len(before_s) + len(after_s), len(after_s))
    is_apart = max(after_s) < min(before_s) and 1 / orders <= SIGNIFICANCE
    return is_apart or change.bound(1 - SIGNIFICANCE) < 0
