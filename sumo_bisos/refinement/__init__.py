"""The budget, calibration, and the choice among routes that SUMO has run."""
