"""Public records: their registry, where they may be had, and downloads."""
