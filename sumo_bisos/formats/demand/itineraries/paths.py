"""Whether a route can be driven, and the route that SUMO would give a trip on empty roads."""

from collections.abc import Sequence
from functools import lru_cache, reduce
from itertools import pairwise
from operator import or_
from typing import Any

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs
from sumo_bisos.scenario.roads import Roads

_CACHED_TREE_NODES = 4_000_000


class Paths:
    """Only unusual trips need a search here, so a plain one from scipy will do."""

    def __init__(self, roads: Roads) -> None:
        self._roads = roads
        self._turns = lru_cache(None)(self._permitted_turns)
        self._graph = lru_cache(None)(self._permitted_graph)
        self._hub = lru_cache(None)(self._around_hub)
        self._tree = lru_cache(max(2, _CACHED_TREE_NODES // max(roads.edges, 1)))(self._search)

    def first_break(self, route: Ints, needs: int) -> int | None:
        """Return the position of the first edge from which the next cannot be reached."""
        turns = self._turns(needs)
        wanted = route[:-1] * np.int64(self._roads.edges) + route[1:]
        found = turns[turns.searchsorted(wanted)] == wanted
        return None if found.all() else int(found.argmin())

    def differ(self, needs: Sequence[int]) -> bool:
        """Return whether the network permits some turn to one of these classes and not to another."""
        common = len(self._turns(reduce(or_, needs)))
        return any(len(self._turns(one)) != common for one in needs)

    def surely_connects(self, edges: Sequence[int], needs: int) -> bool:
        """Return, without a search, whether each edge leads to the next by way of the network's core."""
        to_hub, from_hub = self._hub(needs)
        return all(to_hub[here] and from_hub[there] for here, there in pairwise(edges))

    def fastest(self, places: Sequence[tuple[int, ...]], needs: int) -> list[list[int]] | None:
        """Return the legs through one edge of each place, or None if there is no way.

        Each leg starts on the edge on which the last one ended. An edge twice in a row is a loop.
        """
        legs, start = [], places[0]
        for before, place in pairwise(places):
            loop = before == place and len(place) == 1
            sources = tuple(self._graph(needs)[[start[0]]].indices.tolist()) if loop else start
            if not sources:
                return None
            time_s, previous = self._tree(sources, needs)
            leg = [min(place, key=time_s.__getitem__)]
            if np.isinf(time_s[leg[0]]):
                return None
            while previous[leg[-1]] >= 0:
                leg.append(int(previous[leg[-1]]))
            legs.append([*start[:loop], *reversed(leg)])
            start = (leg[0],)
        return legs or [[start[0]]]

    def _permitted_turns(self, needs: int) -> Longs:
        """Return `edge * edges + next edge` in order, and a last value above them all."""
        roads = self._roads
        allowed = roads.connection_allows & np.uint64(needs) == needs
        tail, head = (
            roads.lane_edge[lanes[allowed]] for lanes in (roads.connection_from, roads.connection_to)
        )
        return np.append(np.unique(tail * np.int64(roads.edges) + head), roads.edges**2)

    def _permitted_graph(self, needs: int) -> Any:
        from scipy.sparse import csr_array

        roads = self._roads
        tail, head = (part.astype(np.int32) for part in np.divmod(self._turns(needs)[:-1], roads.edges))
        lane = roads.edge_first_lane[head]
        time_s = (roads.lane_length_m[lane] + 0.1) / np.maximum(roads.lane_speed_mps[lane], 0.1)
        return csr_array((time_s, (tail, head)), shape=(roads.edges, roads.edges))

    def _around_hub(self, needs: int) -> tuple[Bools, Bools]:
        from scipy.sparse.csgraph import connected_components, dijkstra

        graph = self._graph(needs)
        component = connected_components(graph, connection="strong")[1]
        hub = int(np.argmax(component == np.bincount(component).argmax()))
        return np.isfinite(dijkstra(graph.T, indices=hub)), np.isfinite(dijkstra(graph, indices=hub))

    def _search(self, sources: tuple[int, ...], needs: int) -> tuple[Floats, Ints]:
        from scipy.sparse.csgraph import dijkstra

        return dijkstra(self._graph(needs), indices=sources, min_only=True, return_predecessors=True)[:2]
