"""Updating a flood frequency curve from earlier flows (Aguilar, Montanari and Polo)."""
