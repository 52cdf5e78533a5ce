"""The methods by name."""

from importlib import import_module

from sumo_bisos.solvers.interface import Method


def method_named(name: str) -> Method:
    """Return the `solve` of the module that is named for the method. Only that module is imported."""
    return import_module(f"sumo_bisos.solvers.{name.replace('-', '_')}").solve
