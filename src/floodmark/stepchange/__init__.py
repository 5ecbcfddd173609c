"""Step changes in flood frequency curves, and PHEV (Miniussi, Merz, Kaule and Basso)."""
