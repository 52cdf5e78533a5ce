"""Shortest paths: preprocess once, set weights often, query in batches."""
