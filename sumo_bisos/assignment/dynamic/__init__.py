"""Refinement: BISOS on costs by the time of day, which a loader corrects and judges."""
