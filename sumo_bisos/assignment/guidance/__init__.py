"""What a city can ask of drivers: partial compliance, capped detours, closings and warm starts."""
