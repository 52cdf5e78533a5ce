"""One crossing of two roads with traffic on it, and both loaders for any scenario."""

import subprocess
from types import SimpleNamespace

from toy_roads import scenario

from sumo_bisos import OptimizeOptions
from sumo_bisos.assignment.initial_routes import initial_routes
from sumo_bisos.formats.writing.routes import RouteWriter
from sumo_bisos.simulator.install import sumo_binary, sumo_environment
from sumo_bisos.simulator.loader import SumoLoader
from sumo_bisos.workflows.lean import lean_loader
from sumo_bisos.workflows.load import load_input
from sumo_bisos.workflows.preparation import cost_model, leg_router, read_files, select_vehicles
from sumo_bisos.workflows.refine import dynamic_problem

ARMS = {"w": (-1, 0), "e": (1, 0), "n": (0, 1), "s": (0, -1)}


def flow(ends, vehicles_per_hour, attributes="", children="", end_s=900):
    """Return random departures from one arm to another, such as "we"."""
    return (
        f'<flow id="{ends}" begin="0" end="{end_s}" probability="{vehicles_per_hour / 3600}" {attributes}>'
        f'<route edges="{ends[0]}c c{ends[1]}"/>{children}</flow>'
    )


def crossing(
    folder, routes, kind="priority", lanes=1, arm_m=300, options=(), additional="", sumo_options=None
):
    """The road from west to east has priority and `lanes` lanes. Edges are named as "wc" and "cw"."""
    folder.mkdir(parents=True, exist_ok=True)
    nodes, edges = [f'<node id="c" x="0" y="0" type="{kind}"/>'], []
    for arm, (x, y) in ARMS.items():
        nodes.append(f'<node id="{arm}" x="{x * arm_m}" y="{y * arm_m}"/>')
        size = f'priority="{1 + abs(x)}" numLanes="{lanes if x else 1}" speed="13.89"'
        edges += [f'<edge id="{a}{b}" from="{a}" to="{b}" {size}/>' for a, b in ((arm, "c"), ("c", arm))]
    return built(folder, nodes, edges, routes, options, additional, sumo_options)


def built(folder, nodes, edges, routes, options=(), additional="", sumo_options=None):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "n.xml").write_text(f"<nodes>{''.join(nodes)}</nodes>")
    (folder / "e.xml").write_text(f"<edges>{''.join(edges)}</edges>")
    command = [sumo_binary("netconvert"), "-n", "n.xml", "-e", "e.xml", "-o", "own.net.xml", *options]
    subprocess.run(command, cwd=folder, env=sumo_environment(), check=True, capture_output=True)
    return scenario(folder, routes, additional, {"net-file": "own.net.xml"} | (sumo_options or {}))


def prepared(config, is_coarse=False, **options):
    """Return what the search works with, on the input's routes."""
    loaded, options = load_input(config), OptimizeOptions(**options)
    files = read_files(loaded, options)
    model = cost_model(files, loaded.roads, options)
    legs, chains, router = leg_router(model.network, files.fleet, 1)
    given = initial_routes(model, files.fleet, legs, chains, router, files.fleet.given)
    demand, selection = select_vehicles(files, model, legs, given, options)
    edges = model.network.edges_of(legs.joined(given.routes))
    lean = lean_loader(files, loaded.roads, lambda: edges, demand.driving, is_coarse=is_coarse)
    return SimpleNamespace(
        roads=loaded.roads,
        fleet=files.fleet,
        model=model,
        demand=demand,
        routes=given.routes,
        edges=edges,
        problem=lambda: dynamic_problem(model, demand, lean, None, options, lambda: False),
        lean=lean,
        sumo=SumoLoader(RouteWriter(files, loaded.roads, selection.unchanged, {})),
    )
