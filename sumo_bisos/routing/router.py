"""The face of the searches."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from sumo_bisos.model.arrays import Floats, Ragged
from sumo_bisos.model.graph import Graph
from sumo_bisos.routing.dijkstra import Dijkstra
from sumo_bisos.routing.workers import Workers


class Router:
    """Shortest paths in one graph under changing weights."""

    def __init__(self, graph: Graph, threads: int = 1) -> None:
        self.graph = graph
        self.searches = 0
        self._dijkstra = Dijkstra(graph, Workers(threads))

    def customize(self, weights: Floats) -> "Metric":
        return Metric(self, np.array(weights, np.float64))


class Metric:
    def __init__(self, router: Router, weights: Floats) -> None:
        self._router = router
        self._weights = weights

    def distances(self, sources: NDArray[Any], targets: NDArray[Any]) -> Floats:
        return self._query(sources, targets, False)[0]

    def paths(self, sources: NDArray[Any], targets: NDArray[Any]) -> tuple[Floats, Ragged]:
        return self._query(sources, targets, True)

    def _query(self, sources: NDArray[Any], targets: NDArray[Any], trace: bool) -> tuple[Floats, Ragged]:
        sources, targets = np.array(sources, np.int32), np.array(targets, np.int32)
        distances, paths, searches = self._router._dijkstra.query(self._weights, sources, targets, trace)
        self._router.searches += searches
        return distances, paths
