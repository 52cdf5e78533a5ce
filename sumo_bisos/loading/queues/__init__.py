"""The loader's coarse model: each lane is a queue, so the work grows with the junctions passed."""
