"""Figures of flood series, their memory and cycles, and the model (Witt et al. 2017)."""
