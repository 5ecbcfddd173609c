"""Flood-frequency methods. Packages re-export nothing, so a job imports only what it uses."""

__version__ = "0.1.0"
