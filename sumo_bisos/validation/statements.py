"""Verdicts in words. A gain is positive in all of them."""

from collections.abc import Mapping
from typing import Any, NamedTuple


class Sides(NamedTuple):
    """What is compared, in words that follow "with"."""

    after: str
    before: str
    drivers: str = ""  # who drives on both sides, if that is the same

    def sentence(self, text: str) -> str:
        return f"For {self.drivers}, {text}" if self.drivers else text[0].upper() + text[1:]


def judge(journey: Mapping[str, Any], sides: Sides) -> tuple[str, str]:
    """Return the verdict on a paired difference in journey time, and a sentence that says it."""
    after, before, base = sides.after, sides.before, journey["baseline"] or 1.0
    times = f"{journey['optimized']:.1f} s against {journey['baseline']:.1f} s"
    if journey["low"] is None:
        return "undecided", sides.sentence(f"one seed cannot tell {after} from {before}: {times} a journey.")
    gain, least, most = (0.0 - journey[key] / base for key in ("difference", "high", "low"))
    if least > 0:
        verdict, finding = "better", f"journeys are {gain:.1%} quicker with {after} than with {before}"
    elif most < 0:
        verdict, finding = "worse", f"journeys are {-gain:.1%} slower with {after} than with {before}"
    else:
        verdict, finding = "noise", f"the difference between {after} and {before} is within noise"
    return verdict, sides.sentence(
        f"{finding}: {times} (95% interval of the gain: {least:+.1%} to {most:+.1%})."
    )


def served_first(differences: Mapping[str, Any], sides: Sides) -> str:
    """Return the sentence that must come before a verdict if the two sides serve different numbers."""
    served, vehicles = differences["served"], differences["vehicles"]["optimized"]
    if served["difference"] == 0:
        return ""
    after, before, total = (
        f"{each:,.1f}".removesuffix(".0") for each in (served["optimized"], served["baseline"], vehicles)
    )
    return (
        f"Of {total} vehicles, {after} arrive with {sides.after} and {before} with {sides.before}; "
        "the rest count until the horizon. "
    )
