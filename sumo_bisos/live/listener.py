"""The traffic centre as a step listener, which keeps its own troubles away from the user's simulation."""

import warnings

from traci.exceptions import FatalTraCIError
from traci.step import StepListener

from sumo_bisos.live.centre import Centre
from sumo_bisos.live.connection import Sumo
from sumo_bisos.live.earlier_day import EarlierDay
from sumo_bisos.live.parameters import Guidance

MOST_FAILURES = 10


class Listener(StepListener):
    def __init__(self, sumo: Sumo, day: EarlierDay, guidance: Guidance) -> None:
        self._sumo, self._day, self._guidance = sumo, day, guidance
        self._centre, self._failures = Centre(sumo, day, guidance), 0

    def step(self, t: float = 0) -> bool:
        now_s = self._sumo.simulation.getTime()
        try:
            if now_s < self._centre.time_s:  # the user has loaded a scenario or a state
                self._centre = Centre(self._sumo, self._day, self._guidance)
            if now_s > self._centre.time_s:
                self._centre.step(now_s)
        except FatalTraCIError:
            raise
        except Exception as error:  # every vehicle has a route that SUMO accepted, so it can go on without us
            self._failures += 1
            outcome = "has ended" if self._failures >= MOST_FAILURES else "has left out a step"
            warnings.warn(f"The guidance {outcome} at {now_s:g} s: {error!r}", RuntimeWarning, stacklevel=2)
        return self._failures < MOST_FAILURES
