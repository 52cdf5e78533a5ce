"""Write the manual's pages on the command line and the Python API from the code.

python tools/make_reference.py [--check]
"""

import argparse
import dataclasses
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import Any

from typer.main import get_command

import sumo_bisos
from sumo_bisos.cli import app

FOLDER = Path(__file__).parents[1] / "docs" / "reference"
NOTICE = "<!-- Written by tools/make_reference.py. Change the code, and run that. -->"


def table(header: list[str], rows: list[list[str]]) -> str:
    lines = header, ["---"] * len(header), *rows
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def as_code(text: str) -> str:
    """Mark the words that Markdown would read as tags or emphasis."""
    return re.sub(r"(?<!\S)([<*]\S*\w)", r"`\1`", text)


def command_line() -> Iterator[str]:
    yield "# The command line"
    yield (
        "Progress and notes go to stderr, and results to stdout. The exit status is 0 when a command is\n"
        "done, 1 if a simulation or a check fails, and 2 for bad input. `--version` prints the version."
    )
    for name, command in get_command(app).commands.items():
        places = [each.metavar for each in command.params if each.param_type_name == "argument"]
        yield f"## {name}"
        yield command.help
        places += ["[OPTIONS]"] * (len(command.params) > len(places))
        yield f"```text\nsumo-bisos {name} {' '.join(places)}\n```"
        for heading, group in groupby(command.params, lambda each: each.rich_help_panel):
            rows = [[f"`{spelling(each)}`", default_of(each), as_code(each.help)] for each in group]
            yield table([heading or "Argument", "Default", "Meaning"], rows)


def spelling(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        return parameter.metavar.strip("[]")
    return ", ".join(parameter.opts) + ("" if parameter.is_flag else f" {parameter.metavar or 'FILE'}")


def default_of(parameter: Any) -> str:
    if parameter.required:
        return "required"
    return "" if parameter.default is None or parameter.default is False else f"`{parameter.default}`"


def python_api() -> Iterator[str]:
    yield "# The Python API"
    yield "These names are the whole API. [Work from Python](../how-to/python.md) shows them in use."
    for name in sorted(sumo_bisos.__all__, key=lambda name: (name[0].isupper(), "Error" in name, name)):
        member = getattr(sumo_bisos, name)
        yield f"## {name}"
        if inspect.isfunction(member) or name in ("Guide", "Network"):
            yield f"```python\n{call(name, member)}\n```"
        yield from described(member)
        if "__dataclass_fields__" in vars(member):
            yield fields_of(member)
        for method_name, method in vars(member).items():
            if inspect.isfunction(method) and not method_name.startswith("_"):
                yield f"### {name}.{method_name}"
                yield f"```python\n{call(method_name, method)}\n```"
                yield from described(method)
            elif isinstance(method, property | cached_property) and not method_name.startswith("_"):
                yield f"### {name}.{method_name}"
                yield method.__doc__


def call(name: str, function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    bare = [each.replace(annotation=each.empty) for each in parameters if each.name != "self"]
    text = f"{name}{inspect.Signature(bare)}".replace("'", '"')
    return text if len(text) < 100 else text.replace("(", "(\n    ", 1).replace(", ", ",\n    ")[:-1] + ",\n)"


def described(member: Any) -> Iterator[str]:
    """Yield the paragraphs of a docstring, with its arguments as a table."""
    for paragraph in inspect.getdoc(member).split("\n\n"):
        if paragraph.startswith("Args:"):
            entries = re.findall(r"^    (\w+): (.*(?:\n {8}.*)*)", paragraph, re.MULTILINE)
            yield table(
                ["Argument", "Meaning"], [[f"`{name}`", " ".join(text.split())] for name, text in entries]
            )
        else:
            yield paragraph


def fields_of(kind: Any) -> str:
    """Options link to the command line, which explains them. Results have a comment beside each field."""
    fields = dataclasses.fields(kind)
    if kind.__name__.endswith("Options"):
        command = kind.__name__.removesuffix("Options").lower()
        rows = [[f"`{each.name}`", f"`{each.default!r}`"] for each in fields]
        return f"See [`{command}`](command-line.md#{command}) for their meaning.\n\n" + table(
            ["Field", "Default"], rows
        )
    comments = dict(re.findall(r"^    (\w+): .*  # (.*)", inspect.getsource(kind), re.MULTILINE))
    return table(["Field", "Meaning"], [[f"`{each.name}`", comments[each.name]] for each in fields])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--check", action="store_true", help="only fail if a page is out of date")
    args = parser.parse_args()
    for name, paragraphs in ("command-line.md", command_line()), ("python-api.md", python_api()):
        text = "\n\n".join([*paragraphs, NOTICE]) + "\n"
        if not args.check:
            (FOLDER / name).write_text(text, "utf-8", newline="\n")
        elif (FOLDER / name).read_text("utf-8") != text:
            raise SystemExit(f"{FOLDER / name} is out of date. Run tools/make_reference.py.")


if __name__ == "__main__":
    main()
