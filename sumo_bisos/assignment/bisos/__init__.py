"""Static BISOS, the default method."""
