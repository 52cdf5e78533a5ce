"""Notes on what changes the traffic in SUMO, but in no stage of ours. docs/reference/modelled.md explains."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import reduce
from operator import or_
from pathlib import Path

from sumo_bisos._options import OptimizeOptions
from sumo_bisos.formats.demand import DemandFiles
from sumo_bisos.formats.unmodelled.network import unmodelled_in_network
from sumo_bisos.formats.unmodelled.parts import Part, unmodelled_options
from sumo_bisos.refinement.refiner import Refinement
from sumo_bisos.scenario.roads import Roads

MOST_NAMES = 20  # of one kind in one file; more are the user's own data, such as a key for each vehicle


def modelling_notes(
    files: DemandFiles, roads: Roads, options: OptimizeOptions, refinement: Refinement | None, optimized: int
) -> list[str]:
    notes = []
    limits = {Part("vType parameter", key) for key in options.restriction_params}
    if listed := _listed((part, path) for part, path in _unmodelled(files, roads) if part not in limits):
        remedy = (
            "SUMO's runs have judged the routes with it"
            if refinement and refinement.runs
            else "Check the routes with `validate`"
        )
        notes.append(f"The search does not model {listed}. {remedy}.")
    if files.is_endangered_by_closure and optimized:
        notes.append(
            "optimized.sumocfg sets ignore-route-errors, so that a vehicle that enters late waits at a "
            "closed road, where SUMO would otherwise stop."
        )
    if options.edge_parameters and refinement:
        notes.append(
            "--edge-parameters holds in the static solve alone. For routes that rest on it, add --refine 0."
        )
    return notes


def _unmodelled(files: DemandFiles, roads: Roads) -> Iterator[tuple[Part, Path | None]]:
    config = files.config
    yield from ((part, config.path) for part in unmodelled_options(config.options))
    yield from files.unmodelled.items()
    if "net-file" in config.options:
        classes = reduce(or_, (kind.needs for kind in files.fleet.types), 0)
        yield from (
            (part, config.net_file) for part in unmodelled_in_network(config.net_file, roads, classes)
        )
    for program in (*roads.signals, *(program for _, _, program in roads.signal_switches)):
        yield from ((Part(kind, name), Path(source)) for source, kind, name in program.unmodelled)
    if passing := files.passed_through:
        yield (
            Part("", "the persons and containers that pass through"),
            next(each.path for each in files.records if each.tag in passing),
        )


def _listed(found: Iterable[tuple[Part, Path | None]]) -> str:
    """Return the parts as text, file by file and kind by kind."""
    by_file: dict[Path | None, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for part, path in dict.fromkeys(found):
        by_file[path][part.kind].append(part.name)
    return "; ".join(
        ", ".join(_phrase(kind, names) for kind, names in kinds.items())
        + (f" in {path.name}" if path else "")
        for path, kinds in by_file.items()
    )


def _phrase(kind: str, names: list[str]) -> str:
    if not kind:
        return ", ".join(names)
    if len(names) > MOST_NAMES:
        names = [*names[:MOST_NAMES], f"{len(names) - MOST_NAMES:,} more"]
    *others, last = names
    return f"the {kind}s {', '.join(others)} and {last}" if others else f"the {kind} {last}"
