"""Plumbing that knows nothing of traffic: arrays, threads, caches, errors and progress."""
