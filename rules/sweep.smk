"""The parameter sweep."""
