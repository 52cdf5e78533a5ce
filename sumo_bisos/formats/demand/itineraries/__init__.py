"""Where one vehicle has to go: its ends, its stops and the route that it came with."""
