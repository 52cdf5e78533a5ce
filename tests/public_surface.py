"""What programs and scripts can rely on, as a set of lines.

With a release installed, `python public_surface.py SCENARIO DOCS` prints what its manual shows.
"""

import inspect
import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import typer.main
from lxml import etree

import sumo_bisos
from sumo_bisos.cli import app

TNTP_LINKS = "<NUMBER OF NODES> 2\n<END OF METADATA>\n1 2 100 1 10 1 1 ;\n1 2 100 1 20 0 1 ;\n"
TNTP_TRIPS = "<END OF METADATA>\nOrigin 1\n2 : 100;\n"


def python_names():
    for name in sumo_bisos.__all__:
        thing = getattr(sumo_bisos, name)
        yield f"name {name}"
        if isinstance(thing, type) and issubclass(thing, Exception):
            yield from (f"error {name} is a {base.__name__}" for base in thing.__mro__[1:-2])
        elif name != "Scenario":  # only `load` makes one
            yield from _arguments(name, thing)
            for method, function in inspect.getmembers(thing, inspect.isfunction):
                if not method.startswith("_"):
                    yield f"name {name}.{method}"
                    yield from _arguments(f"{name}.{method}", function)


def _arguments(name, function):
    for place, each in enumerate(inspect.signature(function).parameters.values()):
        if each.kind == each.VAR_KEYWORD:  # which no call needs
            continue
        where = "by name" if each.kind == each.KEYWORD_ONLY else f"at {place}"
        default = "required" if each.default is each.empty else f"default {each.default!r}"
        yield f"argument {name}({each.name}) {where}, {default}"


def flags():
    group = typer.main.get_command(app)
    for name, command in {"sumo-bisos": group, **group.commands}.items():
        for each in command.params:
            kind = "switch" if getattr(each, "is_flag", False) else "repeated" if each.multiple else "value"
            spellings = each.opts if each.opts[0].startswith("-") else ["ARGUMENT"]
            default = "required" if each.required else f"default {each.default!r}"
            yield from (f"flag {name} {spelling} {kind}, {default}" for spelling in spellings)


def _fields(prefix, value):
    kinds = {bool: "truth", int: "number", float: "number", str: "text", list: "list", dict: "object"}
    yield f"field {prefix} is {kinds.get(type(value), 'null')}"
    if isinstance(value, dict) and not prefix.endswith("sha256"):  # whose keys are paths
        for key, each in value.items():
            yield from _fields(f"{prefix}:{key}", each)
    elif isinstance(value, list):
        for each in value:
            yield from _fields(f"{prefix}[]", each)


def _files(prefix, folder):
    for file in filter(Path.is_file, folder.iterdir()):
        name = f"{prefix}/{file.name}"
        yield f"file {name}"
        if file.suffix == ".json":
            yield from _fields(name, json.loads(file.read_text()))
        elif file.suffix == ".csv":
            header = file.read_text().splitlines()[0].split(",")
            yield from (f"column {name} {column} at {place}" for place, column in enumerate(header))
        elif file.name in ("edges.xml", "tolls.xml"):
            for interval in etree.parse(file).getroot():
                yield from (f"attribute {name} {interval.get('id')} {key}" for key in interval[0].attrib)


def outputs(scenario):
    """Run each command on a copy of the scenario's folder."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(scenario, Path(scratch, "copy"))
        (folder / "a_net.tntp").write_text(TNTP_LINKS)
        (folder / "a_trips.tntp").write_text(TNTP_TRIPS)

        def run(line):
            command = [sys.executable, "-m", "sumo_bisos", *line.split(), "--json"]
            done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
            assert done.returncode == 0, done.stderr
            return json.loads(done.stdout)

        guidance = "--compliance 0.8 --max-detour 2 --value-of-time 10 --warm-start optimized.rou.xml"
        run(f"optimize scenario.sumocfg -o sumo --refine 4 {guidance}")
        run("validate scenario.sumocfg -o sumo --seeds 1,2 --ue-iterations 2")
        sweep = run(
            "sweep scenario.sumocfg -o sumo --vary compliance=0.5 --set refine=0 --seeds 1,2 --baseline input"
        )
        yield from _fields("sweep", sweep)
        yield from _fields("check", run("check scenario.sumocfg -o sumo --expect expected.json"))
        run("optimize scenario.sumocfg -o static --refine 0")  # which alone gives tolls by edge
        yield from (line for line in _files("sumo", folder / "static") if "attribute sumo/tolls.xml" in line)
        run("optimize a_net.tntp -o tntp --method frank-wolfe --value-of-time 10")
        yield from _files("sumo", folder / "sumo")
        yield from _files("tntp", folder / "tntp")


def shown(lines, docs):
    """Leave out the fields of JSON files with a key that the manual does not show as code."""
    manual = "".join(page.read_text("utf-8") for page in [*docs.rglob("*.md"), docs.parent / "README.md"])
    words = set(re.findall(r"\w+", " ".join(re.findall(r"```.*?```|`.*?`", manual, re.DOTALL))))
    return [line for line in lines if words.issuperset(re.findall(r":(\w+)", line))]


if __name__ == "__main__":
    scenario, docs = map(Path, sys.argv[1:])
    print("\n".join(sorted({*python_names(), *flags(), *shown(outputs(scenario), docs)})))
