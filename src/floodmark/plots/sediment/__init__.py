"""Figures of flood frequency from sediment evidence."""
