"""The face of the searches: a router for a graph, a metric for its weights, and queries in batches."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from sumo_bisos._support.array_cache import ArrayCache
from sumo_bisos._support.arrays import Floats, Ints, Ragged
from sumo_bisos._support.threads import Result, ThreadTeam
from sumo_bisos.routing.dijkstra import Dijkstra
from sumo_bisos.scenario.graph import Graph

if TYPE_CHECKING:
    from sumo_bisos.routing.cch import Cch

# Where the hierarchy begins to pay; see docs/internals/routing.md.
FEWEST_NODES = 2500  # below, it saves less than its kernels take to compile
FEWEST_SOURCES = 6  # a customization costs about this many of Dijkstra's searches
ARCS_PER_PAIR = 50  # a pair costs it as much as scanning this many arcs costs Dijkstra


class Router:
    """Shortest paths in one graph under changing weights. Use it from one thread at a time.

    `searches` counts the searches run: by Dijkstra one for each source of a batch, in the hierarchy one for
    each pair. A pair whose source is its target needs none. No result depends on `threads`.
    """

    def __init__(self, graph: Graph, threads: int = 1, cache: ArrayCache | None = None) -> None:
        """With a `cache`, a large graph's contraction order is found only once."""
        self.graph, self._cache = graph, cache
        self.searches = 0
        self.workers = ThreadTeam(threads)
        self.threads = self.workers.threads
        self._dijkstra = Dijkstra(graph, self.workers)

    def customize(self, weights: Floats) -> "Metric":
        """Return the metric of a copy of `weights`: one for each arc, at least 0, infinite if forbidden."""
        weights = np.array(weights, np.float64)
        if weights.shape != (self.graph.arcs,):
            raise ValueError(f"Got weights of shape {weights.shape} for {self.graph.arcs} arcs.")
        if not weights.min(initial=0) >= 0:
            raise ValueError("A weight is negative or not a number.")
        return Metric(self, weights)

    def meanwhile(self, weights: Floats, task: Callable[[], Result]) -> Result:
        """Return `task()`, while the other threads get ready for searches under `weights`.

        The task must not use the router.
        """
        cch = vars(self).get("_cch")  # only if a batch has needed it
        if cch is None:
            return task()
        return self.workers.beside(lambda: cch.customize(self.customize(weights)._weights), task)

    def free_scratch(self) -> None:
        """Give up the working memory of the searches, which on a metropolis is hundreds of megabytes."""
        if cch := vars(self).get("_cch"):
            cch.free_scratch()

    @cached_property
    def _cch(self) -> "Cch | None":
        from sumo_bisos.routing.cch import prepare

        return prepare(self.graph, self.workers, self._cache)


class Metric:
    """Queries under one set of weights. Pair `i` goes from `sources[i]` to `targets[i]`."""

    def __init__(self, router: Router, weights: Floats) -> None:
        self._router = router
        self._weights = weights
        self._sources_asked = 0

    def distances(self, sources: NDArray[Any], targets: NDArray[Any]) -> Floats:
        """Return the distances, infinite without a path. They may be too low by a share of 1e-5."""
        return self._query(sources, targets, trace=False)[0]

    def paths(self, sources: NDArray[Any], targets: NDArray[Any]) -> tuple[Floats, Ragged]:
        """Return the distances, and the arcs of a path without cycles for each pair that has one."""
        return self._query(sources, targets, trace=True)

    def _query(self, sources: NDArray[Any], targets: NDArray[Any], trace: bool) -> tuple[Floats, Ragged]:
        router = self._router
        sources, targets = _as_nodes(sources, targets, router.graph.nodes)
        if self._is_worth_the_hierarchy(sources) and router._cch is not None:
            distances, paths = router._cch.query(self._weights, sources, targets, trace)
            searches = int(np.count_nonzero(sources != targets))
        else:
            distances, paths, searches = router._dijkstra.query(self._weights, sources, targets, trace)
        router.searches += searches
        return distances, paths

    def _is_worth_the_hierarchy(self, sources: Ints) -> bool:
        graph = self._router.graph
        if graph.nodes < FEWEST_NODES:
            return False
        distinct = len(set(sources[:1024].tolist()))
        if distinct < FEWEST_SOURCES or distinct * graph.arcs <= ARCS_PER_PAIR * len(sources):
            distinct = len(np.unique(sources))
        self._sources_asked += distinct
        return self._sources_asked >= FEWEST_SOURCES and distinct * graph.arcs > ARCS_PER_PAIR * len(sources)


def _as_nodes(sources: NDArray[Any], targets: NDArray[Any], nodes: int) -> tuple[Ints, Ints]:
    """Check what the kernels do not."""
    if np.ndim(sources) != 1 or np.shape(sources) != np.shape(targets):
        raise ValueError(
            f"Got sources of shape {np.shape(sources)} and targets of shape {np.shape(targets)}."
        )
    ends = np.array([sources, targets])
    if ends.size and not 0 <= ends.min() <= ends.max() < nodes:
        raise ValueError(f"A source or target is not among the graph's {nodes} nodes.")
    ends = ends.astype(np.int32, copy=False)
    return ends[0], ends[1]
