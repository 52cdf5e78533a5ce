"""What summary.json says of the dynamic search, and of the runs in SUMO."""

from statistics import fmean
from typing import Any

from sumo_bisos.refinement.candidates import Candidate
from sumo_bisos.refinement.chance import SIGNIFICANCE, change_of, is_surely_lower
from sumo_bisos.refinement.refiner import Refinement

QUOTED_WITHIN = 0.05  # a change is quoted only if its interval reaches no further than this to either side


def refinement_figures(refinement: Refinement) -> dict[str, Any]:
    candidates, chosen, given = refinement.candidates, refinement.chosen, refinement.input
    journey_s = {each.name: each.journey_s for each in candidates if not each.has_lost}
    return {
        "chosen": chosen.name,
        "journey_s": journey_s.get(chosen.name),
        "static_journey_s": journey_s.get("static"),
        "input_journey_s": journey_s.get("input"),
        "against_input": _against(given, chosen) if given and chosen.scores else None,
        "seeds": sorted({score.seed for each in candidates for score in each.scores}),
        "period_s": refinement.budget.period,
        "searches": sum(step.searches for step in refinement.day.steps),
        "candidates": [
            {
                "name": each.name,
                "moved": each.moved,
                "seeds": [score.seed for score in each.scores],
                "journey_s": [None if score.has_lost else score.journey_s for score in each.scores],
                "teleports": [score.teleports for score in each.scores],
                "gridlocks": sum(score.gridlock for score in each.scores),
            }
            for each in candidates
        ],
    }


def dynamic_figures(refinement: Refinement) -> dict[str, Any]:
    """Return the search's effort, and how far its forecasts were from the SUMO runs that followed them."""
    day = refinement.day
    errors = [each.forecast_error for each in refinement.candidates if each.forecast_s and not each.has_lost]
    return {
        "loads": len(day.loads),
        "loader_model": "coarse" if refinement.budget.is_coarse else "fine",
        "loaded_vehicle_s": sum(load.vehicle_s for load in day.loads),
        "loading_s": round(sum(load.seconds for load in day.loads), 3),
        "searches": sum(step.searches for step in day.steps),
        "loader_journey_s": refinement.chosen.forecast_s,
        "loader_error": errors[-1] if errors else None,
        "loader_errors": errors,
        "budget_s": round(refinement.budget.total_s, 1),
        "windows_s": list(day.estimates),
        "relative_gap": refinement.relative_gap,
        "iterations": [
            {"begin_s": step.begin_s, "loader_journey_s": step.journey_s, "relative_gap": step.relative_gap}
            for step in day.steps
        ],
    }


def _against(given: Candidate, chosen: Candidate) -> dict[str, Any]:
    """Compare all runs of the written routes with all runs of the input."""
    scores = given.scores + chosen.scores
    before_s, after_s = ([score.journey_s for score in each.scores] for each in (given, chosen))
    change = change_of(before_s, after_s)
    is_clear = change.freedom > 0 and (
        is_surely_lower(before_s, after_s) or is_surely_lower(after_s, before_s)
    )
    if any(score.teleports for score in scores):  # a side that locks varies far more than the other
        change = change._replace(freedom=min(len(before_s), len(after_s)) - 1)
    reach = change.bound(1 - SIGNIFICANCE / 2) - change.mean
    return {
        "seeds": sorted({score.seed for score in scores}),
        "runs": len(scores),
        "before_s": given.journey_s,
        "after_s": chosen.journey_s,
        "unserved_before": fmean(score.unserved for score in given.scores),
        "unserved_after": fmean(score.unserved for score in chosen.scores),
        "beyond_chance": is_clear,
        "change": change.mean if is_clear and reach <= min(QUOTED_WITHIN, abs(change.mean)) else None,
    }
