"""Bans and closings that make selfish drivers quicker, and the search for them."""
