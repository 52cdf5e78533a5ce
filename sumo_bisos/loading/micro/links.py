"""Links: runs of edges that meet nobody between them, which the loader drives as one."""

from dataclasses import dataclass, replace

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, Ragged, offsets, spans, sums
from sumo_bisos._support.kernels import lean_kernel
from sumo_bisos.scenario.interiors import Interiors
from sumo_bisos.scenario.roads import Roads

SAME_SPEED = 0.95  # a bend that allows less of the lane's speed ends a link
ORDER_BITS = 10


@dataclass(frozen=True)
class Links:
    roads: Roads  # with a link for each edge, and only the connections between links
    interiors: Interiors
    end_lane: Longs  # by lane of a link: the scenario's lane in which it ends
    # By edge of the scenario:
    of_edge: Ints
    is_first: Bools
    start_m: Floats  # on its link

    def first_entries(self, routes: Ragged) -> Bools:
        """Return by entry of routes of edges whether the vehicle comes onto a link there."""
        begins = self.is_first[routes.values]
        begins[routes.first[:-1][routes.lengths > 0]] = True
        return begins

    def outline(self, arc_edge: Ints, arcs: Ragged) -> Ragged:
        """Return of each route of arcs the edges that a loading needs: its ends, and where links begin."""
        edges = Ragged(np.zeros_like(arcs.first), np.empty(len(arcs.values) + 1, np.int32))
        _outline(self.is_first, arc_edge, arcs, edges)
        return Ragged(edges.first, edges.values[: edges.first[-1]])


@lean_kernel
def _outline(is_first: Bools, arc_edge: Ints, arcs: Ragged, edges: Ragged) -> None:
    size = 0
    for row in range(len(arcs.first) - 1):
        is_kept = True
        for arc in arcs.values[arcs.first[row] : arcs.first[row + 1]]:
            if arc_edge[arc] >= 0:
                edges.values[size] = arc_edge[arc]
                is_kept = is_first[arc_edge[arc]] or size == edges.first[row]
                size += is_kept
        size = edges.first[row + 1] = size + (not is_kept)


def join_edges(roads: Roads, interiors: Interiors, is_used: Bools, apart: Longs) -> Links:
    """`is_used` says by lane whether any vehicle may drive there. The edges `apart` stay alone."""
    following, crossing_m = _following(roads, interiors, is_used)
    following[np.isin(following, apart)] = following[apart] = -1
    length_m = roads.lane_length_m[roads.edge_first_lane[:-1]]
    of_edge, start_m, first, last = _walk(
        following, length_m + crossing_m, _z_order(roads.junction_xy_m[roads.edge_to])
    )
    is_first, is_last = (np.bincount(each, minlength=roads.edges) > 0 for each in (first, last))

    lanes = np.diff(roads.edge_first_lane)[last]
    first_lane, end_lane = offsets(lanes), spans(roads.edge_first_lane[last], lanes)
    number = np.arange(len(roads.lane_edge)) - roads.edge_first_lane[roads.lane_edge]
    link_lane = (first_lane[of_edge[roads.lane_edge]] + number).astype(np.int32)
    source, target = roads.connection_from, roads.connection_to
    kept = np.flatnonzero(is_last[roads.lane_edge[source]] & is_first[roads.lane_edge[target]])
    kept = kept[np.argsort(link_lane[source[kept]], kind="stable")]
    copied = ("allows", "length_m", "speed_mps", "direction", "state", "signal", "signal_index")
    joined = replace(
        roads,
        edge_ids=[roads.edge_ids[edge] for edge in last.tolist()],
        edge_from=roads.edge_from[first],
        edge_to=roads.edge_to[last],
        edge_first_lane=first_lane.astype(np.int32),
        lane_length_m=roads.lane_length_m[end_lane] + np.repeat(start_m[last], lanes),
        lane_speed_mps=roads.lane_speed_mps[end_lane],
        lane_allows=roads.lane_allows[end_lane],
        class_speeds_mps={needs: each[end_lane] for needs, each in roads.class_speeds_mps.items()},
        shared_edges=of_edge[roads.shared_edges],
        connection_from=link_lane[source[kept]],
        connection_to=link_lane[target[kept]],
        connection_yields_to=_among(roads.connection_yields_to, kept),
        **{f"connection_{name}": getattr(roads, f"connection_{name}")[kept] for name in copied},
    )
    points = np.diff(interiors.first_point)[kept]
    inside = Interiors(
        is_roundabout=interiors.is_roundabout[last],
        wait_m=interiors.wait_m[kept],
        visibility_m=interiors.visibility_m[kept],
        keeps_clear=interiors.keeps_clear[kept],
        first_point=offsets(points),
        points_m=interiors.points_m[spans(interiors.first_point[kept], points)],
    )
    return Links(joined, inside, end_lane, of_edge, is_first, start_m)


def _following(roads: Roads, interiors: Interiors, is_used: Bools) -> tuple[Longs, Floats]:
    """Return by edge the one that goes on in the same link, or -1, and the length of the junction between."""
    used = np.flatnonzero(is_used[roads.connection_from] & is_used[roads.connection_to])
    source, target = roads.connection_from[used], roads.connection_to[used]
    before, after, first_lane = roads.lane_edge[source], roads.lane_edge[target], roads.edge_first_lane
    following = np.full(roads.edges, -1)
    following[before] = after
    yields, lanes = roads.connection_yields_to, np.diff(first_lane)
    is_shared = np.isin(np.arange(roads.edges), roads.shared_edges)
    is_plain = (
        (after == following[before])
        & (lanes[before] == lanes[after])
        & (is_shared[before] == is_shared[after])
        & (source - first_lane[before] == target - first_lane[after])
        & (roads.connection_state[used] == ord("M"))
        & (roads.connection_signal[used] < 0)
        & (yields.lengths[used] == 0)
        & ~np.isin(used, yields.values)
        & ~interiors.keeps_clear[used]
        & (interiors.is_roundabout[before] == interiors.is_roundabout[after])
        & (roads.lane_allows[source] == roads.connection_allows[used])
        & (roads.lane_allows[target] == roads.connection_allows[used])
        & (roads.lane_speed_mps[source] == roads.lane_speed_mps[target])
        & np.all(
            [
                np.isclose(each[source], each[target], equal_nan=True)
                for each in roads.class_speeds_mps.values()
            ],
            axis=0,
        )
        & (roads.connection_speed_mps[used] >= SAME_SPEED * roads.lane_speed_mps[source])
    )
    plain, leaving, coming, open_lanes = (
        np.bincount(each, minlength=roads.edges)
        for each in (before[is_plain], before, after, roads.lane_edge[is_used])
    )
    goes_on = (plain > 0) & np.all(
        [plain == each for each in (leaving, open_lanes, coming[following], open_lanes[following])], axis=0
    )
    crossing_m = sums(before, roads.connection_length_m[used], roads.edges) / np.maximum(leaving, 1)
    return np.where(goes_on, following, -1), crossing_m


def _z_order(xy_m: Floats) -> Longs:
    """Return numbers that are near for near places. Links numbered so lie near each other in memory too."""
    x, y = ((xy_m - xy_m.min(axis=0)) / (np.ptp(xy_m, axis=0).max() + 1) * 2**ORDER_BITS).astype(np.int64).T
    return np.sum([((x >> bit & 1) + 2 * (y >> bit & 1)) << 2 * bit for bit in range(ORDER_BITS)], axis=0)


def _walk(following: Longs, span_m: Floats, rank: Longs) -> tuple[Ints, Floats, Longs, Longs]:
    """Return by edge its link and where it starts there, and by link its first and last edge."""
    onward, lengths_m = following.tolist(), span_m.tolist()
    link, start_m = [-1] * len(onward), [0.0] * len(onward)
    ends: list[tuple[int, int]] = []
    is_inner = np.isin(np.arange(len(onward)), following)
    for first in np.lexsort((rank, is_inner)).tolist():  # inner ones are left only in a closed ring
        edge, along_m = first, 0.0
        while edge >= 0 and link[edge] < 0:
            link[edge], start_m[edge], last = len(ends), along_m, edge
            edge, along_m = onward[edge], along_m + lengths_m[edge]
        if link[first] == len(ends):
            ends.append((first, last))
    firsts, lasts = np.array(ends).T
    return np.array(link, np.int32), np.array(start_m), firsts, lasts


def _among(rows: Ragged, kept: Longs) -> Ragged:
    """Return the kept rows of row numbers, with only those that are kept, numbered anew."""
    number = np.full(rows.rows, -1, np.int32)
    number[kept] = np.arange(len(kept))
    taken = rows.take(kept)
    values = number[taken.values]
    return Ragged(offsets(values >= 0)[taken.first], values[values >= 0])
