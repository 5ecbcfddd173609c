"""Figures of step changes in flood frequency curves (Miniussi et al.)."""
