"""From runs on the same seeds to figures, differences with intervals, and a verdict."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.special import stdtrit

from sumo_bisos._support.arrays import Bools, Floats
from sumo_bisos.simulator.outcome import ARRIVED, FATES, Run
from sumo_bisos.simulator.population import Population
from sumo_bisos.validation.likeness import unlike
from sumo_bisos.validation.statements import Sides, judge, served_first

CONFIDENCE = 0.95
NOTICEABLE_S = 10.0  # a driver whose mean journey changes by less neither wins nor loses
LISTED_LOSERS = 5
# duaIterate.py's own measure of convergence: the relative standard deviation of the mean journey time.
# In a congested city, chance alone moves that mean by several percent from one run to the next.
SETTLED_OVER_ITERATIONS = 5
SETTLED_DEVIATION = 0.05
SETTLED_RELATIVE_GAP = 0.1  # Gawron's rule keeps some drivers on slower routes, so the gap never closes


def run_figures(run: Run) -> dict[str, float]:
    measured = run.co2_kg[np.isfinite(run.co2_kg)]
    return {
        "mean_journey_s": run.mean_journey_s,
        "total_journey_s": float(run.journey_s.sum()),
        "mean_wait_s": float(run.wait_s.mean()),
        "mean_time_loss_s": float(run.time_loss_s.mean()),
        "distance_km": float(run.distance_m.sum() / 1000),
        "co2_kg": float(measured.mean() * np.count_nonzero(run.distance_m > 0)) if len(measured) else 0.0,
        "teleports": run.teleports,
        "unfinished": int((~run.finished).sum()),
        "vehicles": len(run.ids),
        "served": int(run.finished.sum()),
    }


def flowing(runs: Sequence[Run]) -> list[Run]:
    return [run for run in runs if not run.gridlock]


def describe(runs: Sequence[Run]) -> dict[str, Any]:
    """Return the figures of one set of routes. A run that gridlocked has a diagnosis instead."""
    rows = [run_figures(run) for run in flowing(runs)]
    return {
        "mean": {name: float(np.mean([row[name] for row in rows])) for name in rows[0]} if rows else None,
        "by_seed": [{"seed": run.seed, **row} for run, row in zip(flowing(runs), rows, strict=True)],
        "unserved": {
            fate: count / len(rows)
            for at, fate in enumerate(FATES)
            if at != ARRIVED and (count := sum(int((run.fate == at).sum()) for run in flowing(runs)))
        },
        "gridlocks": [run.gridlock for run in runs if run.gridlock],
    }


def paired(after: Sequence[float] | Floats, before: Sequence[float] | Floats) -> dict[str, Any]:
    """Return the mean of `after - before` with Student's interval, which one seed cannot give."""
    change = np.subtract(after, before)
    mean, count = float(change.mean()), len(change)
    result = {"baseline": float(np.mean(before)), "optimized": float(np.mean(after)), "difference": mean}
    if count < 2:
        return result | {"low": None, "high": None}
    margin = float(stdtrit(count - 1, (1 + CONFIDENCE) / 2) * change.std(ddof=1) / np.sqrt(count))
    return result | {"low": mean - margin, "high": mean + margin}


class Journeys(NamedTuple):
    """Journey times by seed and vehicle. They are NaN where a seed lacks the vehicle on either side."""

    ids: list[str]
    after_s: Floats
    before_s: Floats

    @property
    def gain_s(self) -> Floats:
        return np.nanmean(self.before_s - self.after_s, axis=0)


def journey_times(runs: Sequence[Run], ids: Sequence[str]) -> Floats:
    """Return by run the times of these vehicles, or NaN for those that it lacks."""
    by_run = (dict(zip(run.ids, run.journey_s.tolist(), strict=True)) for run in runs)
    return np.array([[times_s.get(name, np.nan) for name in ids] for times_s in by_run])


def matched(optimized: Sequence[Run], baseline: Sequence[Run]) -> Journeys:
    pairs = zip(optimized, baseline, strict=True)
    ids = sorted(set[str]().union(*(set(after.ids) & set(before.ids) for after, before in pairs)))
    after_s, before_s = journey_times(optimized, ids), journey_times(baseline, ids)
    is_unmatched = np.isnan(after_s + before_s)
    after_s[is_unmatched] = before_s[is_unmatched] = np.nan
    return Journeys(ids, after_s, before_s)


def on_same_seeds(optimized: Sequence[Run], baseline: Sequence[Run]) -> tuple[list[Run], list[Run]]:
    """Return the runs of the seeds on which the baseline does not gridlock."""
    seeds = {run.seed for run in flowing(baseline)}
    return [run for run in optimized if run.seed in seeds], flowing(baseline)


def compare(
    optimized: Sequence[Run],
    baseline: Sequence[Run],
    sides: Sides,
    population: Population,
    guided: set[str] | None,
) -> dict[str, Any]:
    """Compare the routes with one baseline. With `guided`, also that group and the rest apart."""
    after, before = on_same_seeds(optimized, baseline)
    locked = len(baseline) - len(before)
    if own := len(optimized) - len(flowing(optimized)):
        counts = f"{own} of {len(optimized)} runs with {sides.after}, and {locked} with {sides.before}"
        text = f"gridlock ends {counts}."
        return {"verdict": "locks", "statement": sides.sentence(text)}
    if not before:
        text = f"traffic clears with {sides.after}, and ends in gridlock with {sides.before}."
        return {"verdict": "gridlock", "statement": sides.sentence(text)}
    rows = [[run_figures(run) for run in runs] for runs in (after, before)]
    differences = {name: paired(*([row[name] for row in side] for side in rows)) for name in rows[0][0]}
    journeys = matched(after, before)
    unmatched = sum(len(set(one.ids) ^ set(other.ids)) for one, other in zip(after, before, strict=True))
    result: dict[str, Any] = {
        "seeds": [run.seed for run in before],
        "unmatched_vehicles": -(-unmatched // len(before)),
    }
    if cause := unlike(after, before, population):
        return {"verdict": "refused", "statement": f"No verdict against {sides.before}: {cause}"} | result
    verdict, statement = judge(differences["mean_journey_s"], sides)
    statement = served_first(differences, sides) + statement
    if locked:
        statement += f" Left out: {locked} of {len(baseline)} seeds, on which the baseline ends in gridlock."
    result = {
        "verdict": verdict,
        "statement": statement,
        **result,
        "differences": differences,
        "drivers": winners_and_losers(journeys) if journeys.ids else None,
    }
    if guided is not None:
        is_guided = np.array([name in guided for name in journeys.ids], np.bool_)
        result["groups"] = {
            name: figures
            for name, members in (("guided", is_guided), ("unguided", ~is_guided))
            if (figures := _group_figures(journeys, members))
        }
    return result


def _group_figures(journeys: Journeys, members: Bools) -> dict[str, Any] | None:
    counts = np.isfinite(journeys.after_s[:, members]).sum(axis=1)
    if not counts.any():
        return None
    sides = (times_s[counts > 0][:, members] for times_s in (journeys.after_s, journeys.before_s))
    return {"vehicles": round(counts.mean())} | paired(*(np.nanmean(each, axis=1) for each in sides))


def winners_and_losers(journeys: Journeys) -> dict[str, Any]:
    gain_s = journeys.gain_s
    wins, loses = gain_s > NOTICEABLE_S, gain_s < -NOTICEABLE_S
    worst = [at for at in np.argsort(gain_s, kind="stable")[:LISTED_LOSERS] if loses[at]]
    percents = (1, 5, 25, 50, 75, 95, 99)
    return {
        "threshold_s": NOTICEABLE_S,
        "winners": int(wins.sum()),
        "losers": int(loses.sum()),
        "unchanged": int((~wins & ~loses).sum()),
        "mean_gain_s": float(gain_s[wins].mean()) if wins.any() else 0.0,
        "mean_loss_s": float(-gain_s[loses].mean()) if loses.any() else 0.0,
        "gain_percentiles_s": dict(
            zip(map(str, percents), np.percentile(gain_s, percents).tolist(), strict=True)
        ),
        "largest_losses": [
            {
                "id": journeys.ids[at],
                "loss_s": float(-gain_s[at]),
                "baseline_s": float(np.nanmean(journeys.before_s[:, at])),
            }
            for at in worst
        ],
    }


def model_and_simulation(model_s: Mapping[str, float], runs: Sequence[Run]) -> tuple[Floats, Floats]:
    """Return by vehicle the model's travel time and the mean simulated one."""
    simulated_s = journey_times(runs, list(model_s)).mean(axis=0)
    is_in_all = np.isfinite(simulated_s)
    return np.array(list(model_s.values()))[is_in_all], simulated_s[is_in_all]


def model_fit(model_s: Floats, simulated_s: Floats) -> dict[str, Any] | None:
    if not len(model_s):
        return None
    varied = np.ptp(model_s) > 0 and np.ptp(simulated_s) > 0
    return {
        "vehicles": len(model_s),
        "mean_model_s": float(model_s.mean()),
        "mean_simulated_s": float(simulated_s.mean()),
        "median_error_s": float(np.median(np.abs(model_s - simulated_s))),
        "correlation": float(np.corrcoef(model_s, simulated_s)[0, 1]) if varied else None,
    }


def convergence(iterations: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Return how far duaIterate.py has settled."""
    last_s = np.array([row["mean_journey_s"] for row in iterations[-SETTLED_OVER_ITERATIONS:]])
    deviation = float(last_s.std() / (last_s.mean() or 1.0))
    relative_gap = iterations[-1]["relative_gap"]
    steady = len(last_s) == SETTLED_OVER_ITERATIONS and deviation <= SETTLED_DEVIATION
    return {
        "iterations": len(iterations),
        "deviation": deviation,
        "relative_gap": relative_gap,
        "settled": steady and relative_gap <= SETTLED_RELATIVE_GAP,
        "history": [{name: value for name, value in row.items() if name != "seconds"} for row in iterations],
    }
