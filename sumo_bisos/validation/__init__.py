"""Optimized routes against their baselines: the runs, and what they show."""
