"""The lean loader's fine model: a lane-level model of SUMO's default driving, in steps of one second."""
