"""A network's lanes and connections as the loader's segments, with the places where connections meet."""

import numpy as np

from sumo_bisos._support.arrays import Bools, Floats, Ints, Longs, offsets, spans
from sumo_bisos._support.kernels import kernel
from sumo_bisos.loading.micro.locks import opposite_links
from sumo_bisos.loading.micro.signals import SIGNS
from sumo_bisos.loading.micro.tables import (
    ALL_WAY_STOP,
    CHANGE,
    CONFLICT,
    CROSSING,
    DIVERGING,
    FAR_M,
    LINK,
    MERGING,
    MINOR,
    NEVER,
    SEGMENT,
    Layout,
    Table,
)
from sumo_bisos.scenario.changes import LEAST_SPEED_MPS
from sumo_bisos.scenario.interiors import Interiors
from sumo_bisos.scenario.roads import Roads
from sumo_bisos.scenario.signals import signalled_connections

GAP_MARGIN_S, PATIENCE_S = 1.0, 180.0  # SUMO's jmTimegapMinor and time-to-impatience
APART_M = 2.5  # two courses from one lane are free of each other once they are this far apart
SAMPLE_M = 0.5
# For each unit of friction, the logarithms of the drivers' reaction time and patience grow by these, and the
# gap that they need by these seconds.
HEADWAY_PER_FRICTION, PATIENCE_PER_FRICTION, MARGIN_PER_FRICTION_S = 0.8, 4.0, 4.0


def build_network(roads: Roads, interiors: Interiors, is_used: Bools, has_conflicts: bool) -> Layout:
    """`is_used` says by lane whether any vehicle may drive there. Conflicts take long to locate."""
    lanes, connections = len(roads.lane_length_m), len(roads.connection_from)
    segments = np.zeros(lanes + connections, SEGMENT)
    lane, across = segments[:lanes], segments[lanes:]
    segments["length_m"] = segments["room_m"] = np.append(roads.lane_length_m, roads.connection_length_m)
    segments["limit_mps"] = np.maximum(
        np.append(roads.lane_speed_mps, roads.connection_speed_mps), LEAST_SPEED_MPS
    )
    segments["class_limit_mps"] = segments["limit_mps"]
    segments["allows"] = np.append(roads.lane_allows, roads.connection_allows)
    segments["headway_factor"], segments["margin_s"], segments["detector_m"] = 1.0, GAP_MARGIN_S, FAR_M
    segments["patience_s"] = PATIENCE_S
    for name in "head", "tail", "left_by":
        segments[name] = -1
    for name in "approached_at", "due_at", "asked_at", "detected_at", "watched_until":
        segments[name] = NEVER

    links = np.zeros(roads.edges, LINK)
    links["first_lane"], links["lanes"] = roads.edge_first_lane[:-1], np.diff(roads.edge_first_lane)
    links["is_roundabout"], links["opposite"] = interiors.is_roundabout, opposite_links(roads)
    links["opposite"][roads.shared_edges] = roads.shared_edges[:, ::-1]
    lane["is_lane"], lane["link"], lane["lanes"] = True, roads.lane_edge, links["lanes"][roads.lane_edge]
    lane["number"] = np.arange(lanes) - roads.edge_first_lane[roads.lane_edge]
    _set_ranges(lane, "out", roads.connection_from, lanes)

    across["source"], across["target"], across["sign"] = (
        roads.connection_from,
        roads.connection_to,
        SIGNS[roads.connection_state],
    )
    across["wait_m"], across["visibility_m"], across["keeps_clear"] = (
        interiors.wait_m,
        interiors.visibility_m,
        interiors.keeps_clear,
    )
    across["right"], across["left"] = (_beside(roads, side) for side in (-1, 1))
    across["number"], across["link"] = lane["number"][roads.connection_to], lane["link"][roads.connection_to]
    across["meets_oncoming"] = np.isin(across["link"], roads.shared_edges)
    across["has_beside"] = np.maximum(across["left"], across["right"]) >= 0
    lane["lanes"] *= np.bincount(roads.lane_edge, is_used)[roads.lane_edge] > 1
    minor, major = _who_yields(roads, across["sign"])
    _set_ranges(across, "major", minor)
    across["watching_from"] = NEVER
    across["watching_until"] = np.where(across["last_major"] > across["first_major"], NEVER, -NEVER)
    is_driven = is_used[roads.connection_from] & is_used[roads.connection_to]
    own, conflicts = _conflicts(roads, interiors, is_driven & has_conflicts)
    _set_ranges(across, "conflict", own)
    conflicts["other"] += lanes
    return Layout(segments, links, conflicts, np.zeros(0, CHANGE), (major + lanes).astype(np.int32))


def add_friction(segments: Table, friction: Floats) -> None:
    """Make each lane so much harder to leave."""
    by_segment = np.append(friction, friction[segments["source"][len(friction) :]])
    segments["headway_factor"] = np.exp(HEADWAY_PER_FRICTION * by_segment)
    segments["patience_s"] *= np.exp(PATIENCE_PER_FRICTION * by_segment)
    segments["margin_s"] += MARGIN_PER_FRICTION_S * by_segment


def _set_ranges(segments: Table, name: str, sorted_owner: Ints | Longs, shift: int = 0) -> None:
    first = offsets(np.bincount(sorted_owner, minlength=len(segments))) + shift
    segments[f"first_{name}"], segments[f"last_{name}"] = first[:-1], first[1:]


def _beside(roads: Roads, side: int) -> Longs:
    """Return by connection the segment that joins the lanes beside its own two, or -1."""
    lanes, edge = len(roads.lane_edge), np.append(roads.lane_edge, -1)
    source, target = roads.connection_from.astype(np.int64), roads.connection_to
    key, wanted = source * lanes + target, (source + side) * lanes + target + side
    order = np.argsort(key)
    found = order[np.minimum(np.searchsorted(key, wanted, sorter=order), len(key) - 1)]
    exists = (
        (key[found] == wanted) & (edge[source + side] == edge[source]) & (edge[target + side] == edge[target])
    )
    return np.where(exists, found + lanes, -1)


def _who_yields(roads: Roads, sign: np.ndarray) -> tuple[Ints, Ints]:
    """Return the pairs of a connection and one that it yields to, but for those that a signal keeps apart."""
    minor, major = roads.connection_yields_to.owners(), roads.connection_yields_to.values
    green, yielding = np.zeros((2, len(sign)), np.uint64)  # a bit for each phase
    for _, controlled, letters in signalled_connections(roads):
        bits = np.uint64(1) << (np.arange(len(letters), dtype=np.uint64)[:, None] % np.uint64(64))
        green[controlled] = np.bitwise_or.reduce(bits * (SIGNS[letters] <= ALL_WAY_STOP))
        yielding[controlled] = np.bitwise_or.reduce(
            bits * ((SIGNS[letters] >= MINOR) & (SIGNS[letters] <= ALL_WAY_STOP))
        )
    green[np.isin(roads.connection_signal, [signal for _, signal, _ in roads.signal_switches])] = 0
    meet = (green[minor] == 0) | (green[major] == 0) | (yielding[minor] & green[major] > 0)
    return minor[meet], major[meet]


def _conflicts(roads: Roads, interiors: Interiors, is_used: Bools) -> tuple[Longs, Table]:
    """Return the meetings of two connections, from the side of each, and whose side that is."""
    count, source = len(roads.connection_from), roads.connection_from
    minor, major = (
        roads.connection_yields_to.owners().astype(np.int64),
        roads.connection_yields_to.values.astype(np.int64),
    )
    pairs = [minor * count + major, major * count + minor, _sharing(source), _sharing(roads.connection_to)]
    own, other = np.divmod(np.unique(np.concatenate(pairs)), max(count, 1))
    is_used = is_used & (roads.connection_length_m > 0)
    real = (own != other) & is_used[own] & is_used[other]
    own, other = own[real], other[real]
    conflicts = np.zeros(len(own), CONFLICT)
    conflicts["other"], conflicts["yields"] = other, np.isin(own * count + other, pairs[0])
    conflicts["kind"] = np.select(
        [source[own] == source[other], roads.connection_to[own] == roads.connection_to[other]],
        [DIVERGING, MERGING],
        CROSSING,
    )
    meet = _locate(conflicts, own, roads.connection_length_m, interiors.first_point, interiors.points_m)
    return own[meet], conflicts[meet]


def _sharing(lane: Ints) -> Longs:
    """Return, each as one number, all pairs of connections that have this lane in common."""
    order, first = np.argsort(lane, kind="stable"), offsets(np.bincount(lane))
    size = np.diff(first)[lane]
    return np.repeat(np.arange(len(lane)), size) * len(lane) + order[spans(first[lane], size)]


@kernel
def _sampled(points_m: Floats, length_m: float) -> Floats:
    """Return points along a course, SAMPLE_M apart by the length that the network gives it."""
    along_m = np.zeros(len(points_m))
    for at in range(1, len(points_m)):
        along_m[at] = along_m[at - 1] + np.hypot(
            points_m[at, 0] - points_m[at - 1, 0], points_m[at, 1] - points_m[at - 1, 1]
        )
    samples, at = np.empty((int(length_m / SAMPLE_M) + 1, 2)), 1
    for sample in range(len(samples)):
        wanted_m = sample * SAMPLE_M / length_m * along_m[-1]
        while at < len(points_m) - 1 and along_m[at] < wanted_m:
            at += 1
        share = (wanted_m - along_m[at - 1]) / max(along_m[at] - along_m[at - 1], 1e-9)
        for axis in range(2):
            samples[sample, axis] = points_m[at - 1, axis] + share * (
                points_m[at, axis] - points_m[at - 1, axis]
            )
    return samples


@kernel
def _locate(conflicts: Table, own: Longs, length_m: Floats, first: Longs, points_m: Floats) -> Bools:
    """Fill in where each conflict lies on both courses. Return which of them really meet."""
    meet = np.ones(len(own), np.bool_)
    for at in range(len(own)):
        conflict, one, other = conflicts[at], own[at], conflicts[at].other
        share = 1.0 if conflict.kind == MERGING else 0.5
        conflict.own_m, conflict.other_m = share * length_m[one], share * length_m[other]
        if conflict.kind == MERGING or min(first[one + 1] - first[one], first[other + 1] - first[other]) < 2:
            continue
        ours = _sampled(points_m[first[one] : first[one + 1]], length_m[one])
        theirs = _sampled(points_m[first[other] : first[other + 1]], length_m[other])
        nearest = FAR_M
        for j in range(len(theirs)):
            for i in range(len(ours)):
                square = (ours[i, 0] - theirs[j, 0]) ** 2 + (ours[i, 1] - theirs[j, 1]) ** 2
                if square < (nearest if conflict.kind == CROSSING else APART_M**2):
                    nearest, conflict.own_m, conflict.other_m = square, i * SAMPLE_M, j * SAMPLE_M
        if conflict.kind == CROSSING:
            meet[at] = nearest < APART_M**2
    return meet
