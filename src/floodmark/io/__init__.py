"""Readers, units, NetCDF stores and the data registry."""
