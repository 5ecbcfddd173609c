"""The statistical method of the UK Flood Estimation Handbook (FEH)."""
