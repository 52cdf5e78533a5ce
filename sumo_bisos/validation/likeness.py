"""Whether two sets of runs drove the same vehicles between the same ends."""

from collections.abc import Sequence

from sumo_bisos.simulator.outcome import ASTRAY, Run
from sumo_bisos.simulator.population import Population

SAME_DEPARTURE_S = 1.0


def unlike(optimized: Sequence[Run], baseline: Sequence[Run], population: Population) -> str | None:
    """Return why the runs, which are paired by seed, cannot be compared; or None if they can."""
    for after, before in zip(optimized, baseline, strict=True):
        for run, other, side in (after, before, "it lacks"), (before, after, "it alone has"):
            extra = sorted(each for each in set(run.ids) - set(other.ids) if not population.may_vary(each))
            if extra:
                return (
                    f"{side} {len(extra):,} vehicles, such as '{extra[0]}'. "
                    "Give both sides the same demand, scale, begin and end."
                )
        for run, side in (before, "in it"), (after, "on the other side"):
            if wrong := _wrong_ends(run, population):
                return (
                    f"{side}, {len(wrong):,} vehicles do not drive between their own ends: {wrong[0]}. "
                    "Check the routes, and rerouters that send vehicles elsewhere."
                )
    return None


def _wrong_ends(run: Run, population: Population) -> list[str]:
    wrong = []
    for name, origin, destination, fate in zip(run.ids, run.origins, run.destinations, run.fate, strict=True):
        if fate == ASTRAY:
            wrong.append(f"'{name}' ends on '{destination}'")
        elif origin and name in population.ends and origin not in population.ends[name].origins:
            wrong.append(f"'{name}' starts on '{origin}'")
    return wrong


def shifted_departures(optimized: Run, baseline: Run, population: Population) -> int:
    """Return how many vehicles are due at another time in the baseline."""
    before_s = dict(zip(baseline.ids, baseline.depart_s.tolist(), strict=True))
    return sum(
        abs(before_s.get(name, depart_s) - depart_s) > SAME_DEPARTURE_S
        for name, depart_s in zip(optimized.ids, optimized.depart_s.tolist(), strict=True)
        if name in population.ends
    )
