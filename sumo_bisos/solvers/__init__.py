"""Assignment methods, the lower bound and the stopping rules."""
