"""Running SUMO: replay, baselines and refinement."""
