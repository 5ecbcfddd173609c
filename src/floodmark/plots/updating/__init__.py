"""Figures of Aguilar et al. Most take results by site name, and give each site a panel."""
