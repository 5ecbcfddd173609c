"""Longfield et al.: floods from sediment, on the Severn and the Nant Cwm-du."""
