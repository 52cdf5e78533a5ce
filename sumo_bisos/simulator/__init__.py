"""Finding, starting and driving SUMO, on this machine or on a Dask cluster."""
