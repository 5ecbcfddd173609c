# The settings of a run in this folder. A key that is left out keeps its default.

# Small ensembles and few gauges, as set in quick.yaml.
quick: false

# The witt branch.
witt:

# The aguilar branch.
aguilar:

# The fischer branch.
fischer:

# The longfield branch.
longfield:

# Step changes in flood frequency curves, and PHEV (Miniussi et al.).
miniussi:
  # A season counts if this share of its days has both rain and flow.
  min_completeness: 1.0
  # Days with more rain than this (mm) give PHEV its mean rain depth.
  wet_day_mm: 0.0
  # Level of the Mann-Whitney test at each point. The detector's false-alarm rate is higher.
  significance: 0.05
  # Cohen's d that a step change must exceed.
  min_effect: 0.4
