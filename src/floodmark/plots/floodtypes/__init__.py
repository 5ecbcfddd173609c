"""Figures of the type-based flood statistics."""
