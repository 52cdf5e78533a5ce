"""The delay that the end of each lane has caused in a run, with the queues that spilt back from it."""

from typing import NamedTuple

import numpy as np

from sumo_bisos._support.arrays import Floats, Ints, offsets, sums
from sumo_bisos.costs.junction import JunctionModel
from sumo_bisos.loading.loader import Loading
from sumo_bisos.loading.micro.links import Links

FULL_SHARE = 0.6  # of a link's places; a wait before a fuller link is the fault of that link's end


class LaneDelays(NamedTuple):
    """By lane. The lanes of one turn share its figures."""

    delay_s: Floats
    vehicles: Floats


def lane_delays(model: JunctionModel, links: Links, depart_s: Floats, loading: Loading) -> LaneDelays:
    network, roads, edge = model.network, model.network.roads, loading.edges.values
    begins = links.first_entries(loading.edges)
    starts, row_first = np.flatnonzero(begins), offsets(begins)[loading.edges.first]
    ends, first, last = np.append(starts[1:], len(edge)) - 1, row_first[:-1], row_first[1:] - 1
    entered_s, left_s = loading.periods_s()
    entered_s, left_s, link = entered_s[starts], left_s[ends], links.of_edge[edge[starts]]
    driving_s = np.add.reduceat(model.driving_s[edge], starts)
    delay_s = np.maximum(left_s - entered_s - driving_s, 0.0)
    delay_s[first] += np.maximum(entered_s[first] - depart_s[loading.vehicle], 0.0) * (loading.vehicle >= 0)
    turns = len(network.movement_from)
    movement = network.movements_along(loading.edges)[ends] % (turns + 1)  # with one more for arrivals

    is_crowded = _present(link, entered_s, left_s) + 1 >= FULL_SHARE * _places(model, links)[link]
    passes_on = np.roll(is_crowded & (left_s - entered_s > 2 * driving_s + 2), -1)
    passes_on[last] = False
    heads = np.flatnonzero(~passes_on)
    charged = movement[heads[np.searchsorted(heads, np.arange(len(link)))]]

    def by_lane(movement: Ints, values: Floats) -> Floats:
        by_connection = sums(movement, values, turns + 1)[network.connection_movement] * model.usable
        return sums(roads.connection_from, by_connection, len(roads.lane_edge))

    return LaneDelays(by_lane(charged, delay_s), by_lane(movement, np.ones(len(link))))


def _places(model: JunctionModel, links: Links) -> Floats:
    """Return how many of the commonest vehicles each link holds."""
    network, kind = model.network, model.classes.commonest
    edge = network.roads.lane_edge[np.unique(network.roads.connection_from[model.usable])]
    length_m = sums(links.of_edge[edge], network.edge_length_m[edge], links.roads.edges)
    return length_m / (kind.length_m + kind.min_gap_m)


def _present(link: Ints, entered_s: Floats, left_s: Floats) -> Floats:
    """Return how many earlier vehicles were still on the link as each one came."""
    apart_s = left_s.max(initial=0.0) + 1
    came, went = link * apart_s + entered_s, link * apart_s + left_s
    order, count = np.argsort(came, kind="stable"), np.empty(len(link))
    count[order] = np.arange(len(link)) - np.searchsorted(np.sort(went), came[order])
    return count
