"""`Guide`: live guidance within the caller's own TraCI loop."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sumo_bisos.api.load import File
from sumo_bisos.formats.sumocfg import split_list
from sumo_bisos.live.connection import running_simulation
from sumo_bisos.live.listener import Listener
from sumo_bisos.workflows.earlier_day import open_earlier_day


class Guide(Listener):
    """A TraCI step listener that routes each vehicle as it sets off, for the least total travel time.

    Start the simulation, and then pass a `Guide` to `addStepListener`. A folder for another network raises
    `InputError`. Each option that is left at None is as the earlier day was optimized.

    Args:
        earlier: The folder that `optimize` wrote for an earlier day.
        connection: A traci connection, its label, or the module libsumo. Default: the current one.
        compliance: The share of the vehicles that are guided.
        guided_types: Guide only these vehicle types.
        max_detour: The cap on a guided vehicle's forecast time over that of its fastest route.
        no_loops: No route passes a junction twice unless it must.
        seed: Decides who complies. With the same seeds here and in SUMO, a day gets the same routes.
    """

    def __init__(
        self,
        earlier: File,
        connection: Any = None,
        *,
        compliance: float | None = None,
        guided_types: Iterable[str] | None = None,
        max_detour: float | None = None,
        no_loops: bool | None = None,
        seed: int | None = None,
    ) -> None:
        sumo = running_simulation(connection)
        names = guided_types.split(",") if isinstance(guided_types, str) else guided_types
        choices = {
            "compliance": compliance,
            "guided_types": None if names is None else tuple(names),
            "max_detour": max_detour,
            "no_loops": no_loops,
            "seed": seed,
        }
        files = ",".join(map(sumo.simulation.getOption, ("net-file", "additional-files")))
        super().__init__(sumo, open_earlier_day(Path(earlier), choices, map(Path, split_list(files))))

    def figures(self) -> dict[str, Any]:
        """Return what it has done so far, as in the field `guidance` of guided.json."""
        return super().figures()
