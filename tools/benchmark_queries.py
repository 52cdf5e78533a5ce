#!/usr/bin/env python3
"""Time shortest-path queries beside the routingkit-cch package, and print a Markdown table.

    benchmark_queries.py SCENARIO.sumocfg [--singles 2000] [--batches 3000,30000]

Both get the scenario's graph of turning movements, its trips, and the same weights in whole milliseconds:
free-flow times with random delays. RoutingKit runs with its own order and with ours. It has no batches of
unrelated pairs. Times are processor time on one thread. Needs the `bench` extra.
"""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import routingkit_cch as routingkit

from sumo_bisos._support.arrays import Floats, Ints
from sumo_bisos.formats.demand import read_demand
from sumo_bisos.formats.network import read_roads, read_streets
from sumo_bisos.formats.sumocfg import read_config
from sumo_bisos.routing import Metric, Router
from sumo_bisos.routing.order import contraction_order
from sumo_bisos.scenario.graph import Graph
from sumo_bisos.scenario.road_graph import build_road_graph

REPEATS = 3
MEAN_DELAY_SHARE = 0.5


class Task(NamedTuple):
    graph: Graph
    xy: Floats  # by node
    weights_ms: Floats
    sources: Ints
    targets: Ints


def read_task(path: Path) -> Task:
    config = read_config(path)
    roads = read_roads(config.net_file)
    fleet = read_demand(config, roads).fleet
    network = build_road_graph(roads, fleet)
    graph, places = network.graph, fleet.waypoints
    rng = np.random.default_rng(0)

    free_s = network.edge_length_m / roads.lane_speed_mps[roads.edge_first_lane[:-1]]
    delay = 1 + rng.exponential(MEAN_DELAY_SHARE, graph.arcs)
    weights_ms = np.round(1000 * np.append(free_s, 0)[network.arc_edge] * delay)
    trips = rng.permutation(np.flatnonzero(places.lengths > 1))
    sources = network.departure_node[places.values[places.first[trips]]]

    streets = read_streets(config.net_file)
    xy = np.zeros((graph.nodes, 2))
    xy[: roads.edges] = [streets[edge].shape.mean(axis=0) for edge in roads.edge_ids]
    for near, other in (graph.tail, graph.head), (graph.head, graph.tail):
        xy[near[near >= roads.edges]] = xy[other[near >= roads.edges]]
    return Task(graph, xy, weights_ms, sources, places.values[places.first[trips + 1] - 1])


def timed(action: Callable[[], Any], repeats: int = REPEATS) -> tuple[float, Any]:
    """Return the least processor time in seconds, and the result."""
    seconds = []
    for _ in range(repeats):
        started = time.process_time()
        result = action()
        seconds.append(time.process_time() - started)
    return min(seconds), result


def measure_ours(task: Task, singles: int, batches: list[int]) -> tuple[dict[str, str], Floats]:
    graph, _, weights_ms, sources, targets = task
    # The first use loads or compiles the kernels.
    Router(graph).customize(weights_ms).paths(sources[:100], targets[:100])
    router = Router(graph)
    with tempfile.TemporaryDirectory() as empty:
        kept, os.environ["SUMO_BISOS_CACHE"] = os.environ["SUMO_BISOS_CACHE"], empty
        seconds, cch = timed(lambda: router._cch, 1)
        os.environ["SUMO_BISOS_CACHE"] = kept
    if cch is None:
        sys.exit("This network has no small separators, so it gets no hierarchy.")
    column = {"Preprocessing": f"{seconds:.2f} s"}
    seconds = min(timed(partial(cch.customize, weights_ms + 1 + step), 1)[0] for step in range(REPEATS))
    column["Customization"] = f"{seconds * 1e3:.0f} ms"

    metric = router.customize(weights_ms)

    def one_by_one(query: Callable[[Metric, Ints, Ints], Any]) -> list[Any]:
        return [query(metric, sources[at : at + 1], targets[at : at + 1]) for at in range(singles)]

    seconds, distances = timed(partial(one_by_one, Metric.distances))
    column["Single distance"] = f"{seconds / singles * 1e6:.0f} µs"
    column["Single path"] = f"{timed(partial(one_by_one, Metric.paths))[0] / singles * 1e6:.0f} µs"
    for size in batches:
        for name, query in ("Distance", metric.distances), ("Path", metric.paths):
            seconds = timed(partial(query, sources[:size], targets[:size]))[0]
            column[f"{name} in a batch of {size:,}"] = f"{seconds / size * 1e6:.1f} µs"
    return column, np.concatenate(distances)


def measure_routingkit(task: Task, singles: int, own_order: bool) -> tuple[dict[str, str], Floats]:
    graph = task.graph
    tail, head, weights = graph.tail.tolist(), graph.head.tolist(), task.weights_ms.astype(int).tolist()
    pairs = list(zip(task.sources[:singles].tolist(), task.targets[:singles].tolist(), strict=True))

    def preprocess() -> Any:
        if own_order:
            order = routingkit.compute_order_inertial(graph.nodes, tail, head, *task.xy.T.tolist())
        else:
            order = contraction_order(graph).tolist()
        return routingkit.CCH(order, tail, head, True)

    seconds, cch = timed(preprocess, 1)
    column = {"Preprocessing": f"{seconds:.2f} s"} if own_order else {}
    seconds, metric = timed(lambda: routingkit.CCHMetric(cch, weights))
    column["Customization"] = f"{seconds * 1e3:.0f} ms"
    query = routingkit.CCHQuery(metric)
    seconds, distances = timed(lambda: [query.run(*pair).distance for pair in pairs])
    column["Single distance"] = f"{seconds / singles * 1e6:.0f} µs"
    seconds = timed(lambda: [query.run(*pair).arc_path for pair in pairs])[0]
    column["Single path"] = f"{seconds / singles * 1e6:.0f} µs"
    return column, np.array([np.inf if distance is None else distance for distance in distances])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("scenario", type=Path)
    parser.add_argument("--singles", type=int, default=2000, help="pairs asked one at a time")
    parser.add_argument("--batches", default="3000,30000", help="sizes, besides all trips at once")
    args = parser.parse_args()

    with tempfile.TemporaryDirectory() as cache:
        os.environ["SUMO_BISOS_CACHE"] = cache
        task = read_task(args.scenario)
        trips = len(task.sources)
        singles = min(args.singles, trips)
        batches = sorted({trips, *(min(int(size), trips) for size in args.batches.split(","))})
        ours, distances = measure_ours(task, singles, batches)
        columns = {"sumo-bisos": ours}
        for name, own_order in ("routingkit-cch", True), ("routingkit-cch, our order", False):
            columns[name], exact = measure_routingkit(task, singles, own_order)
            if not ((distances <= exact) & (distances >= exact * (1 - 1e-5))).all():
                sys.exit(f"Our distances differ from those of {name}.")

    print(f"{task.graph.nodes:,} nodes, {task.graph.arcs:,} arcs.\n")
    print("| |", " | ".join(columns), "|")
    print("| --- " * (len(columns) + 1) + "|")
    for row in ours:
        print("|", row, "|", " | ".join(column.get(row, "") for column in columns.values()), "|")


if __name__ == "__main__":
    main()
