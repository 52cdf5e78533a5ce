"""What refinement says while it works: its news, the best that SUMO has shown, and the time left."""

import time

from sumo_bisos._support.progress import Pace, about, log_progress
from sumo_bisos.assignment.dynamic.search import Step
from sumo_bisos.assignment.dynamic.windows import Window
from sumo_bisos.refinement.budget import RUNS_PER_ROUND, Budget
from sumo_bisos.refinement.candidates import Candidate, Score

REPORTS_PER_SEARCH = 8


class RefinementLog:
    def __init__(self, budget: Budget) -> None:
        self._budget, self._pace = budget, Pace(time.perf_counter())
        self._done_s = 0.0  # in the budget's seconds
        self._means_s: dict[str, float] = {}

    def announce(self) -> None:
        budget = self._budget
        usual = min(budget.usual_rounds * RUNS_PER_ROUND, budget.runs)
        runs = f"up to {usual} SUMO runs" if usual else "no SUMO run"
        period = f" of the departures from {budget.period}" if budget.period else ""
        more = f", or {budget.runs} if they lock or disagree" if budget.runs > usual else ""
        log_progress("refine")
        log_progress(
            "refine", f"the budget is {about(budget.total_s)} on two cores, with {runs}{period}{more}"
        )

    def begin_search(self, name: str, search_s: float, has_windows: bool) -> None:
        self._name, self._search_s, self._has_windows = name, search_s, has_windows
        self._steps, self._search_done = 0, 0.0

    def step(self, step: Step, window: Window, done: float) -> None:
        earlier, self._search_done, self._steps = self._search_done, done, self._steps + 1
        self._advance((done - earlier) * self._search_s)
        if int(done * REPORTS_PER_SEARCH + 1e-6) > int(earlier * REPORTS_PER_SEARCH + 1e-6):
            where = f"{self._name}, {window}" if self._has_windows else self._name
            gap = "" if step.relative_gap is None else f", gap {step.relative_gap:.1%}"
            self._say(f"{where}, step {self._steps}: {step.journey_s:.1f} s in the loader{gap}")

    def runs(self, candidates: list[Candidate]) -> None:
        """Report the latest run of each. They have ended together, so they make one mark of the pace."""
        self._advance(len(candidates) * self._budget.run_s / RUNS_PER_ROUND)
        for candidate in candidates:
            score = candidate.scores[-1]
            self._means_s[candidate.name] = candidate.journey_s
            self._say(f"{candidate.name}, seed {score.seed}: {_result_of(score)}")

    @property
    def _share(self) -> float:
        return min(self._done_s / self._budget.total_s, 1.0)

    def _advance(self, seconds: float) -> None:
        self._done_s += seconds
        self._pace.mark(time.perf_counter(), self._share)

    def _say(self, news: str) -> None:
        parts = [news]
        if self._means_s:
            parts.append(f"best in SUMO {min(self._means_s.values()):.1f} s")
        if left_s := self._pace.left_s():
            parts.append(f"up to {about(left_s)} left")
        log_progress("refine", "; ".join(parts), self._share)


def _result_of(score: Score) -> str:
    if score.gridlock:
        return "gridlock"
    return "far behind, so ended early" if score.has_lost else f"{score.journey_s:.1f} s"
