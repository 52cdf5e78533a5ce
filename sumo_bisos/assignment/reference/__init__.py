"""The methods that BISOS is measured against, and BISOS as it was published."""
