"""Witt et al.: clustering, long memory and cycles in the Piànico varves."""
