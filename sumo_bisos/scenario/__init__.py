"""The network, its signals, the demand and routes, as arrays."""
