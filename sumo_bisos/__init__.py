"""System-optimal routes for SUMO scenarios. `__all__` is the whole public API."""
