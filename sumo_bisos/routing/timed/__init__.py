"""Cheapest routes at prices that depend on the time of day."""
