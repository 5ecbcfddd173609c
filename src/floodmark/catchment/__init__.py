"""One catchment, from its entry in the config to its design floods and its page."""
