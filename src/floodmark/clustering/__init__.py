"""Clustering, long memory and cycles in series of flood years (Witt et al. 2017)."""
