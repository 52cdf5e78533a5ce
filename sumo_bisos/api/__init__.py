"""The public functions, options and results. They hold no logic, and import nothing heavy until called."""
