"""Options of `optimize` given as text or JSON, as `sweep` and `check` take them."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import asdict, fields
from typing import Any, get_args, get_origin

from sumo_bisos._options import OptimizeOptions
from sumo_bisos._support.errors import InputError

FILE_OPTIONS = ("edge_parameters", "warm_start", "tolls")
_TYPES: dict[str, Any] = {field.name: field.type for field in fields(OptimizeOptions)}
_TRUTH = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def split_setting(text: str) -> tuple[str, str]:
    """Return the field and the value's text from `max-detour=1.2`."""
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"'{text}' has no value. Write it as name=value, such as scale=1.2.")
    return name.strip().lstrip("-").replace("-", "_"), value.strip()


def parse_value(name: str, text: str) -> Any:
    from sumo_bisos.formats.xml import parse_time

    if name not in _TYPES:
        known = ", ".join(each.replace("_", "-") for each in _TYPES)
        raise InputError(f"optimize has no option '{name}'. Choose from: {known}.")
    if get_origin(_TYPES[name]) is tuple:
        return tuple(filter(None, (item.strip() for item in text.split(","))))
    kinds = get_args(_TYPES[name]) or (_TYPES[name],)
    if text.lower() == "none" and type(None) in kinds:
        return None
    try:
        if bool in kinds:
            return _TRUTH[text.lower()]
        return int(text.removesuffix(".0")) if int in kinds else parse_time(text) if float in kinds else text
    except (KeyError, ValueError):
        wanted = "true or false" if bool in kinds else "a whole number" if int in kinds else "a number"
        raise InputError(f"{name.replace('_', '-')} is '{text}'. Give {wanted}.") from None


def parse_settings(texts: Iterable[str]) -> dict[str, Any]:
    return {name: parse_value(name, value) for name, value in map(split_setting, texts)}


def from_json(values: Mapping[str, Any]) -> dict[str, Any]:
    """Return stored options. In version 1 of the formats, an equilibrium is static without `dynamic`."""
    texts = {
        name: ",".join(map(str, value)) if isinstance(value, list) else str(value)
        for name, value in values.items()
    }
    options = {name: parse_value(name, text) for name, text in texts.items()}
    is_static = options.get("objective") == "user" and not options.get("dynamic")
    return options | {"refine": 0} if is_static else options


def differing(options: OptimizeOptions) -> dict[str, Any]:
    """Return the options that are not at their default and can change the routes of a SUMO scenario."""
    default = asdict(OptimizeOptions()) | {"cost": "junction"}
    values = asdict(options) | {"cost": options.cost or "junction"}
    values |= {name: os.path.abspath(values[name]) for name in FILE_OPTIONS if values[name] is not None}
    if options.refine != 0:  # it is searched in any case, but `from_json` must be told so of an equilibrium
        values["dynamic"] = options.objective == "user"
    values["weight_files"] = tuple(map(os.path.abspath, options.weight_files))
    return {name: value for name, value in values.items() if value != default[name] and name != "threads"}


def as_label(settings: Mapping[str, Any]) -> str:
    return ", ".join(f"{name}={value}" for name, value in settings.items())


def as_flags(options: OptimizeOptions) -> list[str]:
    """Return the words that give `optimize` these options."""
    words = []
    for name in differing(options):
        value = getattr(options, name)
        text = ",".join(value) if isinstance(value, tuple) else str(value)
        words += ["--" + name.replace("_", "-"), *([] if value is True else [text])]
    return words
