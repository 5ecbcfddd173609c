"""Aguilar et al.: updating the flood frequency curves of the Po and the Danube."""
