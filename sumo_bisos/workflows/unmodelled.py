"""Notes on what changes the traffic in SUMO, but in no stage of ours. docs/reference/modelled.md lists it."""

from collections.abc import Iterator
from pathlib import Path

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.demand.unmodelled import DRIVING_DEVICES
from sumo_bisos.formats.xml import is_true, marks_in
from sumo_bisos.refinement.refiner import Refinement
from sumo_bisos.scenario.roads import Roads

# Options, with the values at which they change nothing.
_OPTIONS = {
    "step-length": "1", "step-method.ballistic": "false", "default.action-step-length": "0",
    "default.carfollowmodel": "Krauss", "lateral-resolution": "-1", "lanechange.duration": "0",
    "lanechange.overtake-right": "false", "time-to-impatience": "180", "ignore-junction-blocker": "-1",
    "eager-insert": "false", "emergency-insert": "false", "insertion-checks": "all", "max-depart-delay": "-1",
    "max-num-vehicles": "-1", "random-depart-offset": "0", "load-state": "",
    "time-to-teleport.remove": "false", "time-to-teleport.highways": "0",
    "time-to-teleport.disconnected": "-1", "collision.stoptime": "0", "parking.maneuver": "false",
    "use-stop-ended": "false", "use-stop-started": "false", "tls.yellow.min-decel": "3",
    "tls.actuated.jam-threshold": "-1", "meso-minor-penalty": "0", "meso-lookahead": "0",
    "ignore.routeelements": "false", "ignore.additionalelements": "false",
    **{f"device.{name}.probability": "0" for name in DRIVING_DEVICES},
}  # fmt: skip
_IN_NETWORKS = {
    "changeLeft=": "the attribute changeLeft",
    "changeRight=": "the attribute changeRight",
    "<stopOffset": "<stopOffset>",
    "friction=": "the friction of lanes",
    "<neigh ": "overtaking on the opposite lane (<neigh>)",
    '"rail_crossing"': "rail crossings",
    '"zipper"': "the taking of turns at zipper junctions",
    "<meso ": "the <meso> settings of an edge type",
}
_SIGNAL_KINDS = ("static", "actuated", "off")


def modelling_notes(
    files: DemandFiles, roads: Roads, options: OptimizeOptions, refinement: Refinement | None, optimized: int
) -> Iterator[str]:
    by_file: dict[Path | None, list[str]] = {}
    for what, path in _unmodelled(files, roads):
        by_file.setdefault(path, []).append(what)
    if by_file:
        listed = "; ".join(
            ", ".join(each) + (f" in {path.name}" if path else "") for path, each in by_file.items()
        )
        remedy = (
            "SUMO's runs have judged the routes with it"
            if refinement and refinement.runs
            else "Check the routes with `validate`"
        )
        yield f"The search does not model {listed}. {remedy}."
    if files.is_endangered_by_closure and optimized:
        yield (
            "optimized.sumocfg sets ignore-route-errors, so that a vehicle that enters late waits at a "
            "closed road, "
            "where SUMO would otherwise stop."
        )
    if options.edge_parameters and refinement:
        yield "--edge-parameters holds in the static solve alone. For routes that rest on it, add --refine 0."


def _unmodelled(files: DemandFiles, roads: Roads) -> Iterator[tuple[str, Path | None]]:
    config = files.config
    for name, usual in _OPTIONS.items():
        if config.options.get(name, usual).lower().removesuffix(".00").removesuffix(".0") != usual.lower():
            yield f"the option {name}", config.path
    if is_true(config.options.get("mesosim")):
        yield "the capacities of the option mesosim", config.path
    yield from files.unmodelled.items()
    if "net-file" in config.options:
        found = marks_in(config.net_file, list(_IN_NETWORKS))
        yield from ((what, config.net_file) for mark, what in _IN_NETWORKS.items() if mark in found)
    programs = *roads.signals, *(program for _, _, program in roads.signal_switches)
    for kind in sorted({each.kind for each in programs}.difference(_SIGNAL_KINDS)):
        holders = (
            path
            for path in (*config.additional_files, config.net_file)
            if path.is_file() and marks_in(path, [kind])
        )
        yield f"the control logic of {kind} signals", next(holders, None)
    if passing := files.passed_through:
        yield (
            "the persons and containers that pass through",
            next(each.path for each in files.records if each.tag in passing),
        )
