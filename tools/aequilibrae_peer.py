"""Time AequilibraE's system optimum on the arrays that benchmark_tntp.py wrote. Prints JSON.

This runs in a process of its own and does not import sumo_bisos, so that it may use another environment.
"""

import json
import sys
import time
from importlib.metadata import version

import numpy as np
import pandas as pd
from aequilibrae.matrix import AequilibraeMatrix
from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass

LEAST_TIME = 1e-9  # AequilibraE refuses links of zero time


def assignment(given: dict[str, np.ndarray], gap: float, cores: int) -> TrafficAssignment:
    """An equilibrium of marginal costs is the optimum, and a BPR curve's is BPR with b * (power + 1)."""
    flat = given["power"] == 0  # it refuses powers below 1, too
    graph = Graph()
    graph.network = pd.DataFrame(
        {
            "link_id": np.arange(1, len(flat) + 1),
            "a_node": given["tail"],
            "b_node": given["head"],
            "direction": 1,
            "capacity": given["capacity"],
            "time": np.maximum(given["free_time"] * (1 + given["b"] * flat), LEAST_TIME),
            "b": given["b"] * (given["power"] + 1) * ~flat,
            "power": np.where(flat, 1.0, given["power"]),
        }
    )
    first_thru_node = int(given["first_thru_node"])
    zones = np.arange(1, max(given["origin"].max(), given["destination"].max(), first_thru_node - 1) + 1)
    graph.prepare_graph(zones)
    graph.set_graph("time")
    graph.set_blocked_centroid_flows(first_thru_node > 1)

    matrix = AequilibraeMatrix()
    matrix.create_empty(zones=len(zones), matrix_names=["trips"], memory_only=True)
    matrix.index[:] = zones
    matrix.matrices[:] = 0
    matrix.matrices[given["origin"] - 1, given["destination"] - 1, 0] = given["volume"]
    matrix.computational_view(["trips"])

    run = TrafficAssignment()
    run.set_classes([TrafficClass("cars", graph, matrix)])
    run.set_vdf("BPR")
    run.set_vdf_parameters({"alpha": "b", "beta": "power"})
    run.set_capacity_field("capacity")
    run.set_time_field("time")
    run.set_algorithm("bfw")
    run.max_iter, run.rgap_target = 10_000, gap
    run.set_cores(cores)
    return run


def main() -> None:
    given, gap, cores, repeats = dict(np.load(sys.argv[1])), float(sys.argv[2]), *map(int, sys.argv[3:5])
    seconds = []
    for _ in range(repeats):
        run = assignment(given, gap, cores)
        started = time.perf_counter()
        run.execute()
        seconds.append(time.perf_counter() - started)
    flow = run.results()["trips_tot"].reindex(np.arange(1, len(given["b"]) + 1)).fillna(0).to_numpy()
    times = given["free_time"] * (1 + given["b"] * (flow / given["capacity"]) ** given["power"])
    print(json.dumps({"seconds": seconds, "total": float(flow @ times), "version": version("aequilibrae")}))


if __name__ == "__main__":
    main()
