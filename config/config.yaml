# The settings of a run in this folder. A key that is left out keeps its default.

# Small ensembles and few gauges, as set in quick.yaml.
quick: false

# The witt branch.
witt:

# Updating the flood frequency curve from earlier flows (Aguilar et al.).
aguilar:
  # A flood season or an earlier month counts if this share of its days has a flow.
  min_completeness: 0.9
  # The Po.
  po:
    # Your daily record of Pontelagoscuro, such as {file: data/po.csv, units: m3/s}. Without it a
    # public substitute is used.
    discharge: null
    # Its first and last month. It may cross New Year, as [12, 2] does.
    flood_season: [10, 11]
    # The first flood season to use, by the year in which it ends.
    first_year: 1920
    # The last flood season to use.
    last_year: 2009
  # The upper Danube.
  danube:
    # Your daily record of Bratislava, such as {file: data/danube.csv, units: m3/s}. Without it a
    # public substitute is used.
    discharge: null
    # Its first and last month. It may cross New Year, as [12, 2] does.
    flood_season: [5, 7]
    # The first flood season to use, by the year in which it ends.
    first_year: 1901
    # The last flood season to use.
    last_year: 2007

# The fischer branch.
fischer:

# The longfield branch.
longfield:
  # The Severn at Montford.
  montford:
    # Your own annual maxima in place of the archive's. All their gauged years are used.
    annual_maxima: null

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
