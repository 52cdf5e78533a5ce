"""A scenario written again with other routes."""
