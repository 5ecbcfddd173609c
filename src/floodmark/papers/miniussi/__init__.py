"""Miniussi et al.: step changes in flood frequency curves, at Tug Fork and many gauges."""
