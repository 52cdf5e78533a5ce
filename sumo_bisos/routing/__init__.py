"""Shortest paths: preprocess once, set weights often, query in batches."""

from sumo_bisos.routing.router import Metric, Router

__all__ = ["Metric", "Router"]
