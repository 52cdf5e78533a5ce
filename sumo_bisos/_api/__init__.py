"""What the public functions do, one module each."""
