"""What driving costs at a given traffic: BPR, junctions, and costs by the time of day."""
