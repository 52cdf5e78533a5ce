"""The methods by name."""

from importlib import import_module

from sumo_bisos.assignment.interface import Method


def method_named(name: str) -> Method:
    """Return the `solve` of the module that is named for the method. Only that module is imported."""
    module = "bisos.search" if name == "bisos" else f"reference.{name.replace('-', '_')}"
    return import_module(f"sumo_bisos.assignment.{module}").solve
