"""What a scenario holds that no stage of ours models.

A list of such things would never be complete. So `known_elements` and `known_options` list what is modelled
or harmless, and everything else counts as not modelled, whichever release of SUMO brought it.
"""
