"""The traffic centre as a step listener, which keeps its own troubles away from the user's simulation."""

import warnings
from typing import Any, NamedTuple

from traci.exceptions import FatalTraCIError
from traci.step import StepListener

from sumo_bisos.live.centre import Centre, News
from sumo_bisos.live.connection import Sumo
from sumo_bisos.live.earlier_day import EarlierDay
from sumo_bisos.live.parameters import Guidance

MOST_FAILURES = 10
OWN_ROUTE_RGBA, NEW_ROUTE_RGBA, REROUTED_RGBA = (130, 130, 130, 255), (0, 110, 255, 255), (255, 120, 0, 255)


class Briefing(NamedTuple):
    """All that it takes to guide a simulation, in this process or in another."""

    day: EarlierDay
    guidance: Guidance
    digest: str  # of the two
    colours: bool = False  # whether to paint the vehicles by their routes

    def attend(self, sumo: Sumo) -> "Listener":
        return Listener(sumo, self)


class Listener(StepListener):
    def __init__(self, sumo: Sumo, briefing: Briefing) -> None:
        self._sumo, self._briefing, self._failures = sumo, briefing, list[str]()
        self._centre = Centre(sumo, briefing.day, briefing.guidance)

    def step(self, t: float = 0) -> bool:
        """Guide after a step of the simulation. Return whether to be called again."""
        if len(self._failures) == MOST_FAILURES:
            return False
        now_s = self._sumo.simulation.getTime()
        if now_s < self._centre.time_s:  # the user has loaded a scenario or a state
            self._centre = Centre(self._sumo, self._briefing.day, self._briefing.guidance)
        try:
            if now_s > self._centre.time_s:
                self._paint(self._centre.step(now_s))
        except FatalTraCIError:
            raise
        except Exception as error:  # each vehicle has a route that SUMO accepted, and can go on without us
            outcome = "has ended" if len(self._failures) + 1 == MOST_FAILURES else "has left out a step"
            self._failures.append(f"The guidance {outcome} at {now_s:g} s: {error!r}")
            warnings.warn(self._failures[-1], RuntimeWarning, stacklevel=2)
        return True

    def figures(self) -> dict[str, Any]:
        return self._centre.figures() | {"failures": list(self._failures)}

    def _paint(self, news: News) -> None:
        if self._briefing.colours:
            for trip in news.due:
                self._sumo.vehicle.setColor(trip.name, OWN_ROUTE_RGBA)
            for trip in news.rerouted:
                self._sumo.vehicle.setColor(trip.name, REROUTED_RGBA if trip.reroutes else NEW_ROUTE_RGBA)
