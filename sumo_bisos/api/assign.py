"""`assign`: static traffic assignment in memory, with no file read or written."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import ArrayLike, NDArray


class Network:
    """Directed links, of which each takes `free_time * (1 + alpha * (flow / capacity) ** beta)`.

    Links may be parallel. Each argument from `free_time` to `toll` has one number a link, or one for all.

    Args:
        tails: The node at which each link starts. Nodes are any whole numbers from 0 up.
        heads: The node at which it ends.
        free_time: Its travel time when empty, in any unit.
        capacity: In vehicles for the period that the trips cover.
        alpha: The factor of the BPR curve.
        beta: Its power.
        toll: What the link costs beyond its time, in the unit of time. It steers routes, and takes no time.
        centroids: Nodes at which trips start and end, but through which no route may pass.
    """

    def __init__(
        self,
        tails: ArrayLike,
        heads: ArrayLike,
        free_time: ArrayLike,
        capacity: ArrayLike,
        alpha: ArrayLike = OptimizeOptions.alpha,
        beta: ArrayLike = OptimizeOptions.beta,
        *,
        toll: ArrayLike = 0.0,
        centroids: ArrayLike = (),
    ) -> None:
        from sumo_bisos.formats.arrays import checked_links, checked_nodes, require_linked

        self._links = checked_links(
            tails, heads, free_time=free_time, capacity=capacity, alpha=alpha, beta=beta, toll=toll
        )
        self._centroids = checked_nodes("centroids", centroids)
        require_linked("centroids", self._centroids, self._links)

    def __repr__(self) -> str:
        return f"<Network of {len(self._links.tail):,} links>"


class PathFlow(NamedTuple):
    """The vehicles that take one route from an origin to a destination."""

    origin: int
    destination: int
    vehicles: int
    links: tuple[int, ...]  # positions in the network's arrays, in the order of driving


@dataclass(frozen=True, eq=False)
class AssignmentResult:
    """What `assign` found."""

    total_travel_time: float  # of all vehicles
    total_cost: float  # the same plus tolls; the bound and the gap are of this
    lower_bound: float  # no routes cost less
    gap: float  # total_cost / lower_bound - 1
    flows: NDArray[np.int64]  # vehicles by link
    travel_times: NDArray[np.float64]  # by link, at those flows
    routes: list[PathFlow] = field(repr=False)  # (origin, destination, vehicles, links) for each in use
    notes: list[str]  # what you should know about this solve


def assign(
    network: Network,
    origins: ArrayLike,
    destinations: ArrayLike,
    trips: ArrayLike,
    *,
    objective: str = OptimizeOptions.objective,
    method: str = OptimizeOptions.method,
    gap: float = OptimizeOptions.gap,
    time_limit: float | None = None,
    seed: int = OptimizeOptions.seed,
    threads: int | None = None,
    threshold: float = OptimizeOptions.threshold,
    step_size: int | None = None,
    failed_attempts: int | None = None,
    biconjugate: bool = False,
    compliance: float = OptimizeOptions.compliance,
    hold_unguided: bool = False,
    max_detour: float | None = None,
) -> AssignmentResult:
    """Give every trip a route through the network.

    Args:
        network: The links.
        origins: The node at which each entry's trips start.
        destinations: The node at which they end.
        trips: How many they are, by entry or one number for all. Fractions are rounded to whole vehicles.
        objective: "system" for the least total cost, or "user" for the equilibrium of selfish drivers.
        method: "bisos", or one of the reference methods.
        gap: The solve ends when the total cost is within this share of its lower bound.
        time_limit: Seconds after which the best routes so far are returned.

    The other arguments are the `OptimizeOptions` of the same names.
    """
    given = {name: value for name, value in locals().items() if hasattr(OptimizeOptions, name)}
    from sumo_bisos.workflows.assign import assign_arrays

    if not isinstance(network, Network):
        raise InputError(f"network is a {type(network).__name__}. Give a Network.")
    try:
        options = OptimizeOptions(**given)
        found = assign_arrays(network._links, network._centroids, origins, destinations, trips, options)
    except InputError as error:  # name the arguments, not the command line's flags
        raise InputError(re.sub(r"--([\w-]+)", lambda flag: flag[1].replace("-", "_"), str(error))) from None
    found["routes"] = list(map(PathFlow._make, found["routes"]))
    return AssignmentResult(**found)
