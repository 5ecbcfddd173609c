"""What the Snakemake rules and their scripts share. No science lives here."""
