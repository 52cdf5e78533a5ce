"""Dynamic BISOS on the lean loader: many small steps, each kept unless common seeds speak against it."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from operator import itemgetter
from statistics import fmean
from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Longs, Ragged
from sumo_bisos._support.threads import ThreadTeam, side_by_side
from sumo_bisos.assignment.dynamic.proposals import Proposer
from sumo_bisos.assignment.dynamic.step import Stepper
from sumo_bisos.assignment.dynamic.windows import TAIL_S, Window, cut_into_windows, share_out
from sumo_bisos.assignment.guidance.detour_cap import DetourCap
from sumo_bisos.assignment.traps import Traps
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.lean import AT_FIRST, EXACT, LeanLoader, Passages, State, Variation
from sumo_bisos.loading.loader import Loading
from sumo_bisos.pricing.estimate import PriceEstimate, turns_of
from sumo_bisos.pricing.locks import locked_turns
from sumo_bisos.refinement.budget import Schedule
from sumo_bisos.refinement.calibration import Calibration
from sumo_bisos.refinement.candidates import score_s
from sumo_bisos.routing.timed.charges import total_cost_s
from sumo_bisos.routing.timed.prices import timeless_prices
from sumo_bisos.scenario.demand import VehicleDemand

COMMON_SEEDS = 2  # whatever the number of threads, so that the result does not depend on it
STEPS_PER_SEED = 5
VARIATION = Variation(demand=0.01, departure_s=0.5, friction=0.03)
# A step gains less than one loading differs from the next, so only a loss of more than this share refutes it.
TOLERANCE = 0.03
# After some twenty such steps the routes improve slowly, and wander by about 1%. So the search ends with a
# contest among the routes of its last rounds of seeds, from this step on.
FINALISTS, FIRST_FINALIST_STEP = 4, 10
# Smaller steps need finer prices: each keeps all of the earlier ones but the first of these times the root of
# its share. The harm done in a long queue varies far more than a wait, so an optimum forgets no more than the
# second times the share.
FORGETTING, OPTIMUM_FORGETTING = 1.5, 7.0
SHRINKING, GROWTH, SMALLEST = 0.6, 1.25, 0.3  # of the planned step, after one is refuted or kept
SHARE_PER_GAP, LARGEST_SHARE = 0.5, 0.15  # far from an equilibrium, steps stay large
# Prices lag, so the steps can run past an equilibrium. The last routes give way to earlier ones that had this
# share of their gap.
OVERSHOT_GAP_SHARE = 0.5
SETTLED_GAP = 0.01  # an equilibrium is sought until the gap has stayed below this for a round of seeds
SEARCHED_SHARE = 0.5  # of a window's legs, at most, in one step
# A search takes about as long as loading the square of its route's arcs in vehicle-seconds, over this.
SEARCH_SPEED = 4.0
PROPOSED_SHARE = 0.25  # of the legs get a proposal in the time of a coarse load
LAST_TRIP_S = 1200.0  # prices have slices for this long after the loader's last departure


class Iteration(NamedTuple):
    window: Window
    journey_s: float  # the mean in the loader, on the varied scenario
    relative_gap: float | None  # only where all are selfish


class SearchProgress(NamedTuple):
    routes: Ragged  # the best so far, by leg
    latest: Iteration
    done: float  # the share of this search's work


class _Part(NamedTuple):
    """What the loadings of one window have in common."""

    window: Window
    start: State
    until_s: float
    loads_per_step: int


class DynamicSearch:
    def __init__(
        self, model: JunctionModel, demand: VehicleDemand, loader: LeanLoader, traps: Traps,
        cap: DetourCap | None, seed: int, slice_s: float, threads: int, stop: Callable[[], bool],
    ) -> None:  # fmt: skip
        """Once `stop` is true, whatever needs a loading raises `CancelledError`."""
        self._network, self._demand, self._loader = model.network, demand, loader
        self._traps, self._cap, self._slice_s = traps, cap, slice_s
        self._rng, self._threads, self._stop = np.random.default_rng(seed), threads, stop
        self.calibration = Calibration(model, demand.depart_s, loader, ThreadTeam(threads))
        self._guided_legs = np.flatnonzero(demand.guided[demand.legs.vehicle])
        self.seeks_equilibrium = not len(self._guided_legs)
        # Drivers on their own know the usual wait at a signal, but not when it will be green.
        self._turns = turns_of(model, loader.links, sees_cycles=not self.seeks_equilibrium)
        self._proposer = None
        if loader.is_coarse:
            self._proposer = Proposer(
                model.network.graph, demand.legs, traps.hazards.risk_s, ThreadTeam(threads)
            )
        self._stepper = Stepper(demand, traps, cap, self._rng, stop, self._proposer)
        self.windows = cut_into_windows(demand.depart_s[demand.driving])
        self._estimates: dict[Window, PriceEstimate] = {}
        self.iterations: list[Iteration] = []
        self._loads = 0
        self._new_locks: list[int] = []  # the arcs that have been seen to lock since the last search began
        self.vehicle_s = self.loading_s = 0.0  # the work of the search's own loadings, and their time

    @property
    def loads(self) -> int:
        return self._loads + self.calibration.loads

    @property
    def searches(self) -> int:
        return self._traps.pathfinder.searches + (self._proposer.searches if self._proposer else 0)

    def journey_s(self, edges: Ragged) -> float:
        """Return the loader's forecast of the mean journey on these routes, which are by vehicle."""
        return fmean(each.journey_s.mean() for each in self._drive(edges, self._new_seeds(), EXACT))

    def cost_s(self, routes: Ragged, vehicles: Longs) -> float:
        """Return what these vehicles pay on average in the user's own costs, which no loader sees."""
        turns, demand = self._turns, self._demand
        arcs = demand.legs.joined(routes)
        return total_cost_s(
            turns.charges, turns.driving_s, arcs, demand.vehicle_class, demand.depart_s, vehicles
        ) / max(len(vehicles), 1)

    def free_time_s(self, routes: Ragged) -> float:
        """Return the total time on empty roads."""
        return float(self._demand.vehicle_sums(self._turns.driving_s, routes).sum())

    def may_drive(self, routes: Ragged) -> Bools:
        """Return by vehicle whether its route keeps to its permissions and the user's restrictions."""
        return np.isfinite(self._demand.vehicle_sums(self._turns.allowed_s, routes, finite=False))

    def learn_locks(self, run: Loading) -> None:
        """Keep later steps from the turns that have locked a junction in this run of SUMO."""
        if not self.seeks_equilibrium:
            self._new_locks += self._traps.avoid_waiting_on(locked_turns(run, self._network.roads)).tolist()

    def takes_new_locking_turn(self, routes: Ragged) -> bool:
        """Return whether a route takes a turn of whose lock the last search did not know."""
        return bool(np.isin(routes.values, self._new_locks).any())

    def admissible(self, routes: Ragged, every_loop: bool = False, are_given: bool = False) -> Ragged:
        """Return the routes within the cap on detours, and without traps or else `every_loop` not needed.

        Routes that `are_given` by the user keep their traps, unless all loops are closed.
        """
        turns = self._turns
        lone_s = (
            turns.allowed_s
            + turns.alone_s
            + np.append(turns.timing.red_s.mean(axis=1), 0)[turns.timing.of_arc]
        )
        movable = self._demand.movable if self.seeks_equilibrium else self._demand.guided
        prices = timeless_prices(lone_s)._replace(charges=turns.charges)
        routes = self._stepper.around_closures(routes, self._demand.movable_legs, prices)
        if not are_given or self._traps.shortest_loop_m == np.inf:
            routes = self._traps.cleared(routes, movable, prices, every_loop)
        return self._cap.enforce(routes) if self._cap else routes

    def improve(
        self, routes: Ragged, schedule: Schedule, most_steps: float, loads_per_step: int
    ) -> Iterator[SearchProgress]:
        """Yield the best routes after each step. On average, a window gets at most `most_steps`."""
        self._new_locks.clear()
        work_s, external_s = self._survey(routes) if len(self.windows) > 1 else np.ones((2, 1))
        steps = np.rint(share_out(most_steps, work_s, external_s, schedule.steps)).astype(int)
        start, done_s = AT_FIRST, 0.0
        for window, count, step_s in zip(self.windows, steps.tolist(), work_s, strict=True):
            is_last = window == self.windows[-1]
            is_whole = is_last and (count > STEPS_PER_SEED or self._loader.is_coarse)
            part = _Part(window, start, np.inf if is_whole else window.end_s + TAIL_S, loads_per_step)
            for better in self._improve(routes, part, schedule.shares(count)):
                routes, done_s = better, done_s + step_s
                yield SearchProgress(routes, self.iterations[-1], done_s / (steps @ work_s))
            if not is_last:
                start = self._advance(self._edges(routes), start, window).end

    def _survey(self, routes: Ragged) -> Floats:
        """Return by window the time that vehicles spend under way, and the harm that they do."""
        start, edges, rows = AT_FIRST, self._edges(routes), []
        for window in self.windows:
            loading = self._advance(edges, start, window)
            start, longer = loading.end, 1 + TAIL_S / (window.end_s - window.begin_s)
            rows.append((longer * loading.vehicle_s, longer * loading.external_s.sum(dtype=np.float64)))
        return np.array(rows).T

    def _advance(self, edges: Ragged, start: State, window: Window) -> Passages:
        return self._drive(edges, self._new_seeds()[:1], EXACT, start, window.end_s)[0]

    def _improve(self, routes: Ragged, part: _Part, shares: Floats) -> Iterator[Ragged]:
        demand, window = self._demand, part.window
        legs = demand.movable_legs[window.holds(demand.depart_s[demand.legs.vehicle[demand.movable_legs]])]
        if not len(legs):
            return
        if window not in self._estimates:
            end_s = window.end_s + LAST_TRIP_S
            self._estimates[window] = PriceEstimate(self._turns, demand, window.begin_s, end_s, self._slice_s)
        estimate, size, finalists = self._estimates[window], 1.0, deque[Ragged](maxlen=FINALISTS - 1)
        # The least gap to an equilibrium so far, with its routes and their mean journey.
        nearest: tuple[float, Ragged, float] = (np.inf, Ragged.empty(0), 0.0)
        for step, share in enumerate(shares):
            memory = self._memory(share)
            if step % STEPS_PER_SEED == 0:  # so that no luck of the best routes lasts
                seeds = self._new_seeds()[: part.loads_per_step]
                if step == 0 or not self.seeks_equilibrium:
                    best_s, journey_s = self._learn(routes, part, seeds, memory)
                if step >= FIRST_FINALIST_STEP and not demand.selfish[demand.movable].any():
                    finalists.append(routes)
                if step == 0:
                    most_searches = _most_searches(routes.lengths[legs], journey_s, self._loader.is_coarse)
                    self._record(routes, legs, window, journey_s)
            share = max(share, min(SHARE_PER_GAP * (self.iterations[-1].relative_gap or 0), LARGEST_SHARE))
            trial = self._stepper.step(routes, legs, estimate, size * share, most_searches)
            is_kept = True
            if trial is not routes:
                trial_s, trial_journey_s = self._learn(trial, part, seeds, memory)
                is_kept = trial_s <= best_s * (1 + TOLERANCE) or self.seeks_equilibrium
                if is_kept:
                    routes, best_s, journey_s, size = trial, trial_s, trial_journey_s, min(size * GROWTH, 1.0)
                else:  # those who are not guided do not ask whether their move serves all
                    routes = trial.replacing(self._guided_legs, routes, self._guided_legs)
                    size = max(size * SHRINKING, SMALLEST)
            estimate.end_step(is_kept)
            is_last = step == len(shares) - 1 or (step >= FIRST_FINALIST_STEP and self._has_settled())
            if is_last:
                routes = self._best_of([routes, *reversed(finalists)], part)
                routes = self._stepper.around_closures(routes, legs, estimate.prices)
            self._record(routes, legs, window, journey_s)
            if (gap := self.iterations[-1].relative_gap) is not None and step >= FIRST_FINALIST_STEP:
                nearest = min(nearest, (gap, routes, journey_s), key=itemgetter(0))
                if is_last and nearest[0] < OVERSHOT_GAP_SHARE * gap:
                    routes = self._stepper.around_closures(nearest[1], legs, estimate.prices)
                    self.iterations.append(Iteration(window, nearest[2], nearest[0]))
            yield routes
            if is_last:
                return

    def _memory(self, share: float) -> float:
        """Return the weight that a step of this share leaves to the earlier prices."""
        most = np.inf if self.seeks_equilibrium else OPTIMUM_FORGETTING * share
        return 1 - min(FORGETTING * share**0.5, most)

    def _has_settled(self) -> bool:
        latest = [each.relative_gap for each in self.iterations[-STEPS_PER_SEED:]]
        return all(gap is not None and gap < SETTLED_GAP for gap in latest)

    def _best_of(self, finalists: Sequence[Ragged], part: _Part) -> Ragged:
        """Load all on common seeds and drop the worse half, until one is left."""
        left = [(0.0, routes) for routes in {id(each): each for each in finalists}.values()]
        while len(left) > 1:
            seeds, scored = self._new_seeds(), []
            for total_s, routes in left:
                loadings = self._drive(self._edges(routes), seeds, VARIATION, part.start, part.until_s)
                scored.append((total_s + self._score_s(routes, loadings), routes))
            left = sorted(scored, key=itemgetter(0))[: (len(left) + 1) // 2]
        return left[0][1]

    def _score_s(self, routes: Ragged, loadings: Sequence[Passages]) -> float:
        return fmean(map(score_s, loadings)) + self.cost_s(routes, loadings[0].vehicle)

    def _record(self, routes: Ragged, legs: Longs, window: Window, journey_s: float) -> None:
        prices = self._estimates[window].prices
        gap = self._stepper.relative_gap(routes, legs, prices) if self.seeks_equilibrium else None
        self.iterations.append(Iteration(window, journey_s, gap))

    def _learn(self, routes: Ragged, part: _Part, seeds: Sequence[int], memory: float) -> tuple[float, float]:
        """Load the routes and update the prices. Return their score and their mean journey."""
        loadings = self._drive(self._edges(routes), seeds, VARIATION, part.start, part.until_s)
        self._estimates[part.window].update(routes, loadings, memory, self.calibration.unexplained_s)
        return self._score_s(routes, loadings), fmean(each.journey_s.mean() for each in loadings)

    def _drive(
        self,
        edges: Ragged,
        seeds: Sequence[int],
        variation: Variation,
        start: State = AT_FIRST,
        until_s: float = np.inf,
    ) -> list[Passages]:
        drive = partial(self._loader.drive, is_damped=True)
        tasks = [partial(drive, edges, seed, variation, start, until_s) for seed in seeds]
        loadings = side_by_side(tasks, self._threads, self._stop, self._loader.cancel)
        self._loads += len(seeds)
        self.vehicle_s += sum(each.vehicle_s for each in loadings)
        self.loading_s += sum(each.seconds for each in loadings)
        return loadings

    def _edges(self, routes: Ragged) -> Ragged:
        return self._loader.links.outline(self._network.arc_edge, self._demand.legs.joined(routes))

    def _new_seeds(self) -> list[int]:
        return list(self._rng.integers(2**31, size=COMMON_SEEDS))


def _most_searches(arcs: Longs, journey_s: float, are_proposals: bool) -> int:
    """Return for how many of the legs with so many arcs a step may search in the time of a load."""
    share = PROPOSED_SHARE if are_proposals else SEARCH_SPEED * journey_s / (arcs.mean() ** 2 + 1)
    return int(len(arcs) * min(SEARCHED_SHARE, share)) + 100
