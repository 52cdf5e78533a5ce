"""What must be known of SUMO's options to read a configuration and move it to another folder."""

_OTHER_NAMES = {
    "configuration-file": "c configuration",
    "save-configuration": "C save-config",
    "save-configuration.relative": "save-config.relative",
    "save-commented": "save-template.commented",
    "net-file": "n net",
    "route-files": "r routes",
    "additional-files": "a additional",
    "weight-files": "w weights",
    "weight-attribute": "measure x",
    "human-readable-time": "H",
    "netstate-dump": "ndump netstate netstate-output",
    "netstate-dump.empty-edges": "dump-empty-edges netstate-output.empty-edges netstate.empty-edges",
    "netstate-dump.precision": "dump-precision netstate-output.precision netstate.precision",
    "person-fcd-output": "person-fcd",
    "summary-output": "summary",
    "tripinfo-output": "tripinfo",
    "personinfo-output": "personinfo",
    "vehroute-output": "vehroutes",
    "vehroute-output.exit-times": "vehroutes.exit-times",
    "vehroute-output.last-route": "vehroutes.last-route",
    "vehroute-output.sorted": "vehroutes.sorted",
    "vehroute-output.dua": "vehroutes.dua",
    "vehroute-output.intended-depart": "vehroutes.intended-depart",
    "vehroute-output.route-length": "vehroutes.route-length",
    "personroute-output": "personroutes",
    "statistic-output": "statistics-output",
    "begin": "b",
    "end": "e",
    "route-steps": "s",
    "railsignal-moving-block": "railsignal.moving-block",
    "default.carfollowmodel": "carfollow.model",
    "device.rerouting.period": "device.routing.period",
    "device.rerouting.pre-period": "device.routing.pre-period",
    "device.rerouting.adaptation-weight": "device.routing.adaptation-weight",
    "device.rerouting.adaptation-steps": "device.routing.adaptation-steps",
    "device.rerouting.adaptation-interval": "device.routing.adaptation-interval",
    "device.rerouting.with-taz": "device.routing.with-taz with-taz",
    "device.rerouting.threads": "routing-threads",
    "person-device.rerouting.period": "person-device.routing.period",
    "verbose": "v",
    "help": "?",
    "version": "V",
    "xml-validation": "X",
    "no-warnings": "W suppress-warnings",
    "log": "l log-file",
    "duration-log.disable": "no-duration-log",
    "duration-log.statistics": "t",
    "device.taxi.vclasses": "taxi.vclasses",
    "device.fcd-replay.files": "device.fcd-replay.file",
    "meso-ignore-lanes-by-vclass": "meso.ignore-lanes.by-vclass",
    "random": "abs-rand",
    "seed": "srand",
    "gui-settings-file": "g",
    "quit-on-end": "Q",
    "game": "G",
    "start": "S",
    "delay": "d",
    "breakpoints": "B",
    "edgedata-files": "data-files m",
    "alternative-net-file": "N",
    "demo": "D",
    "disable-textures": "T",
}
_LONG_NAMES = {other: name for name, others in _OTHER_NAMES.items() for other in others.split()}

INPUT_OPTIONS = frozenset({
    "net-file", "route-files", "additional-files", "weight-files", "load-state", "phemlight-path",
    "fcd-output.filter-edges.input-file", "device.ssm.filter-edges.input-file", "astar.all-distances",
    "astar.landmark-distances", "device.fcd-replay.files", "gui-settings-file", "edgedata-files",
    "alternative-net-file", "selection-file",
})  # fmt: skip
_OTHER_OUTPUT_OPTIONS = frozenset({
    "netstate-dump", "save-state.prefix", "save-state.files", "pedestrian.jupedsim.wkt",
    "pedestrian.jupedsim.py", "log", "message-log", "error-log", "device.ssm.file", "device.toc.file",
    "save-configuration", "save-template", "save-schema",
})  # fmt: skip


def long_name(name: str) -> str:
    """Return the option's main name, given any of its names."""
    if name.endswith(".knownveh"):
        return name.removesuffix("knownveh") + "explicit"
    return _LONG_NAMES.get(name, name)


def is_output(name: str) -> bool:
    """Return whether the option names files that SUMO writes."""
    return name.endswith(("-output", ".output")) or name in _OTHER_OUTPUT_OPTIONS
