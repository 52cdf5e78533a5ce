"""Network loading: routes in, each vehicle's time at each edge out."""
