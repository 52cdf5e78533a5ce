"""Traffic assignment: from a network, its costs and a demand to routes. It knows no file or process."""
