"""Network, demand, routes and cost functions as numpy arrays: no XML, no SUMO."""
