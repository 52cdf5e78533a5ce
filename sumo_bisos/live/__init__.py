"""Live guidance: a running simulation in, routes out."""
