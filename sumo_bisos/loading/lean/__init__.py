"""The lean loader: a lane-level model of SUMO's default driving, in steps of one second."""
