"""`sumo-bisos optimize`."""

import json
from dataclasses import fields
from pathlib import Path
from typing import Annotated, Any, NamedTuple

from typer import Argument, Option

from sumo_bisos._options import METHODS, OptimizeOptions
from sumo_bisos._support.errors import InputError
from sumo_bisos._support.shell import shell_line
from sumo_bisos.api.load import load
from sumo_bisos.api.optimize import OptimizeResult, optimize
from sumo_bisos.cli.arguments import Output, labelled, listed, parse_seconds
from sumo_bisos.cli.terminal import listening

_DEFAULT = OptimizeOptions()


class _Group(NamedTuple):
    """Options under one heading of the help."""

    heading: str | None

    def named(self, *names: str, help: str, metavar: str | None = None) -> Any:
        return Option(*names, help=help, metavar=metavar, rich_help_panel=self.heading)

    def option(self, text: str, metavar: str | None = None) -> Any:
        return self.named(help=text, metavar=metavar)

    def flag(self, name: str, text: str) -> Any:
        return self.named(name, help=text)


_MAIN, _INPUT, _FLEET = _Group(None), _Group("Network and demand"), _Group("Who is guided, and how far")
_COSTS, _SEARCH = _Group("Your own costs and limits"), _Group("The search and its files")
_STATIC = _Group("The static model and its solver")


def command(
    source: Annotated[Path | None, Argument(metavar="[INPUT]", help="A .sumocfg or a *_net.tntp.")] = None,
    output: Output = None,
    time_limit: Annotated[
        float | None, _MAIN.option("Plan for these seconds, then write the best routes so far.", "S")
    ] = None,
    no_loops: Annotated[
        bool, _MAIN.flag("--no-loops", "No route passes a junction twice unless it must.")
    ] = False,
    compliance: Annotated[
        float, _MAIN.option("Share of vehicles that are guided.", "SHARE")
    ] = _DEFAULT.compliance,
    as_json: Annotated[bool, _MAIN.flag("--json", "Print the summary to stdout.")] = False,
    net: Annotated[Path | None, _INPUT.named("-n", "--net-file", help="A network, instead of INPUT.")] = None,
    routes: Annotated[
        list[str] | None,
        _INPUT.named(
            "-r", "--route-files", metavar="FILES", help="Route files. With INPUT they replace its own."
        ),
    ] = None,
    additional: Annotated[
        list[str] | None,
        _INPUT.named("-a", "--additional-files", metavar="FILES", help="Additional files, likewise."),
    ] = None,
    od_matrix: Annotated[
        list[Path] | None, _INPUT.option("Demand between the zones of -a. May be repeated.", "FILE")
    ] = None,
    od_type: Annotated[
        list[str] | None, _INPUT.option("The vehicle type of all matrices, or of each.", "ID")
    ] = None,
    begin: Annotated[
        str | None, _INPUT.option("Optimize departures from this time: seconds or h:m:s.", "T")
    ] = None,
    end: Annotated[
        str | None, _INPUT.option("And up to this time. Other vehicles keep their routes.", "T")
    ] = None,
    scale: Annotated[float, _INPUT.option("Thin or clone the demand by this factor.", "X")] = _DEFAULT.scale,
    ignore_errors: Annotated[
        bool, _INPUT.flag("--ignore-errors", "Go on without unroutable vehicles.")
    ] = False,
    objective: Annotated[
        str, _FLEET.option("system for the optimum, user for the equilibrium.", "NAME")
    ] = _DEFAULT.objective,
    guided_types: Annotated[str | None, _FLEET.option("Guide only these vehicle types.", "A,B")] = None,
    hold_unguided: Annotated[
        bool, _FLEET.flag("--hold-unguided", "Unguided vehicles keep their routes.")
    ] = False,
    max_detour: Annotated[
        float | None, _FLEET.option("Cap on a guided vehicle's time over its fastest route's.", "RATIO")
    ] = None,
    restriction_params: Annotated[
        str | None, _COSTS.option("Parameters that limit vehicles on edges, as in duarouter.", "A,B")
    ] = None,
    weight_files: Annotated[
        str | None, _COSTS.option("Measured travel times by edge and interval.", "FILES")
    ] = None,
    weight_attribute: Annotated[
        str, _COSTS.option("The attribute that holds the measured times.", "NAME")
    ] = _DEFAULT.weight_attribute,
    tolls: Annotated[Path | None, _COSTS.option("Tolls by edge, which count as time.", "FILE")] = None,
    value_of_time: Annotated[float | None, _COSTS.option("Money per hour, for tolls.", "X")] = None,
    refine: Annotated[
        int | None, _SEARCH.option("Most SUMO runs; 0: none. Default: by size and need.", "N")
    ] = None,
    dynamic: Annotated[
        bool, _SEARCH.flag("--dynamic", "Search on the lean loader even without SUMO runs.")
    ] = False,
    warm_start: Annotated[Path | None, _SEARCH.option("Start from an earlier result.", "DIR")] = None,
    seed: Annotated[int, _SEARCH.option("The same seed gives the same routes.", "N")] = _DEFAULT.seed,
    threads: Annotated[
        int | None, _SEARCH.option("For searches and simulations. Default: all cores.", "N")
    ] = None,
    time_slice: Annotated[
        float, _SEARCH.option("Seconds, for closings.csv. Below 150, also for the dynamic search.", "S")
    ] = _DEFAULT.time_slice,
    compress: Annotated[bool, _SEARCH.flag("--compress", "Write optimized.rou.xml.gz.")] = False,
    method: Annotated[
        str, _STATIC.option(f"The static solver: {', '.join(METHODS)}.", "NAME")
    ] = _DEFAULT.method,
    cost: Annotated[
        str | None, _STATIC.option("The static model: junction (default for SUMO) or bpr.", "NAME")
    ] = None,
    gap: Annotated[
        float, _STATIC.option("End the static solve this near to its lower bound.", "SHARE")
    ] = _DEFAULT.gap,
    threshold: Annotated[
        float, _STATIC.option("Saturation from which BISOS takes a link as congested.", "TH")
    ] = _DEFAULT.threshold,
    step_size: Annotated[
        int | None, _STATIC.option("Vehicles sampled from a link at a time.", "SIGMA")
    ] = None,
    failed_attempts: Annotated[
        int | None, _STATIC.option("Failed reroutings before BISOS moves on.", "FAL")
    ] = None,
    biconjugate: Annotated[
        bool, _STATIC.flag("--biconjugate", "Frank-Wolfe's bi-conjugate direction.")
    ] = False,
    alpha: Annotated[float, _STATIC.option("The factor of the BPR curve.", "X")] = _DEFAULT.alpha,
    beta: Annotated[float, _STATIC.option("The power of the BPR curve.", "X")] = _DEFAULT.beta,
    capacity: Annotated[
        float, _STATIC.option("For BPR, in vehicles per lane and hour.", "X")
    ] = _DEFAULT.capacity,
    edge_parameters: Annotated[
        Path | None, _STATIC.option("Capacities by edge, and for BPR also alpha and beta.", "FILE")
    ] = None,
) -> None:
    """Compute system-optimal routes and write them as SUMO files."""
    given: dict[str, Any] = locals() | {
        "begin": parse_seconds("begin", begin),
        "end": parse_seconds("end", end),
    }
    given |= {
        name: tuple(listed(given[name] or ""))
        for name in ("guided_types", "restriction_params", "weight_files")
    }
    options = OptimizeOptions(**{field.name: given[field.name] for field in fields(OptimizeOptions)})
    scenario = source or net
    if scenario is None or (source and net):
        raise InputError("Give either a .sumocfg or *_net.tntp, or -n NET -r ROUTES.")
    with listening():
        if od_matrix or od_type:
            source, output = _from_matrices(
                scenario, routes or [], additional or [], od_matrix or [], od_type or [], options, output
            )
            scenario, routes, additional = source, None, None
        loaded = load(scenario, routes=routes or (), additional=additional or ())
        result = optimize(loaded, options, output_dir=output)
    if as_json:
        print(json.dumps(result.summary, indent=2))
    else:
        print(_table(result, None if routes or additional else source, output))


def _from_matrices(
    source: Path,
    routes: list[str],
    additional: list[str],
    matrices: list[Path],
    types: list[str],
    options: OptimizeOptions,
    output: Path | None,
) -> tuple[Path, Path]:
    """Return the configuration with the matrices' trips, and the output folder that holds it."""
    from sumo_bisos.results.folder import output_directory
    from sumo_bisos.workflows.load import config_of
    from sumo_bisos.workflows.matrices import scenario_from_matrices

    if not matrices:
        raise InputError("--od-type needs a matrix. Add --od-matrix FILE.")
    files = [
        Path(name) for each in matrices for name in ([str(each)] if each.exists() else listed(str(each)))
    ]
    names, directory = listed(",".join(types)), output_directory(source, output)
    return scenario_from_matrices(
        config_of(source, routes, additional), files, names, options, directory
    ), directory


def _table(result: OptimizeResult, config: Path | None, output: Path | None) -> str:
    summary = result.summary
    in_sumo = "inputs_sha256" in summary
    rows = _simulated(summary) if in_sumo else []
    rows += [("Vehicles", f"{summary['vehicles']:,}"), ("Rerouted", f"{summary['rerouted']:,}")]
    rows += [("Not optimized", f"{count:,} ({why})") for why, count in summary.get("kept", {}).items()]
    rows += [
        ("Passed through", f"{count:,} <{tag}>") for tag, count in summary.get("passed_through", {}).items()
    ]
    if loops := summary.get("routes_with_loops"):
        rows.append(("Pass a junction twice", f"{loops['before']:,} before, {loops['after']:,} after"))
    if not summary["simulations"]:
        rows += _modelled(summary["total_travel_time_before"], summary["total_travel_time"], in_sumo)
    gap = summary["static"]["gap"]
    rows.append(("Gap of the static solve", "unknown" if gap is None else f"{gap:.2%}"))
    if (dynamic_gap := summary.get("dynamic", {}).get("relative_gap")) is not None:
        rows.append(("Gap of the equilibrium", f"{dynamic_gap:.2%} in the lean loader"))
    if cap := summary.get("max_detour"):
        rows.append(("Cost of the detour cap", f"{cap['cost']:+.2%}, {cap['not_held']:,} vehicles not held"))
    rows.append(("Written to", str(result.directory)))
    if in_sumo and config:
        rows.append(("Next", shell_line("sumo-bisos", "validate", config, *["-o", output] * bool(output))))
    elif in_sumo:
        rows.append(("Next", shell_line("sumo-gui", "-c", result.directory / "optimized.sumocfg")))
    return labelled(rows)


def _modelled(before: float, after: float, in_sumo: bool) -> list[tuple[str, str]]:
    """A TNTP network is nothing but its model. For a SUMO scenario, the model's change is no gain."""
    if in_sumo:
        totals = f"{before / 3600:,.1f} h", f"{after / 3600:,.1f} h (an estimate, not a result)"
    else:
        totals = f"{before:,.0f}", f"{after:,.0f}" + (f" ({after / before - 1:+.1%})" if before else "")
    return [("Model travel time before", totals[0]), ("Model travel time after", totals[1])]


def _simulated(summary: dict[str, Any]) -> list[tuple[str, str]]:
    """Return the rows that say what SUMO measured."""
    refinement, name = summary.get("refinement", {}), "Mean journey in SUMO"
    if not refinement.get("journey_s"):
        return [(name, "not simulated, so no gain is shown yet")]
    period = " in the busiest period" if refinement["period_s"] else ""
    alone, both = f"{refinement['journey_s']:.1f} s{period}", refinement["against_input"]
    if both is None:
        return [(name, f"{alone}, with nothing to hold it against, so no gain is shown yet")]
    if refinement["chosen"] == "input":
        rows = [(name, f"{alone}, on the input, which no other routes beat")]
    else:
        rows = [(name, _before_and_after(both, period))]
    is_optimum = summary["dynamic"]["relative_gap"] is None
    if is_optimum and (loss_s := both["after_s"] - both["before_s"]) > 0:
        rows.append(
            ("Slower than the input", f"by {loss_s:.1f} s a journey, to keep your own costs and limits")
        )
    if both["unserved_before"] or both["unserved_after"]:
        counts = f"{both['unserved_before']:,.0f} before, {both['unserved_after']:,.0f} after"
        rows.append(("Vehicles that never arrive", f"{counts} (they count until the horizon)"))
    return rows


def _before_and_after(both: dict[str, Any], period: str) -> str:
    times = f"{both['before_s']:.1f} s before, {both['after_s']:.1f} s after"
    runs = f"in {both['runs']} of the optimizer's own runs"
    if both["change"] is not None:
        return f"{times} ({both['change']:+.1%}){period}, {runs}"
    if both["beyond_chance"]:
        return f"{times}{period}, {runs}. Chance leaves the size of that open; `validate` measures it"
    return f"{times}{period}, {runs}. Chance could explain that; `validate` can tell"
