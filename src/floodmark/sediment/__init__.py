"""Flood frequency from sediment evidence (Longfield et al., 2018)."""
