"""Log-Pearson III by expected moments: Bulletin 17C (England et al., 2018), as PeakFQ has it."""
