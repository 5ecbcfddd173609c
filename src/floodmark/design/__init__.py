"""Annual maxima, checks and standard flood frequency fits for any gauge."""
