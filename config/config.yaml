# The settings of a run in this folder. A key that is left out keeps its default.

# Small ensembles and few gauges, as set in quick.yaml.
quick: false

# The grid of the witt model, fractional Gaussian noise plus a cycle.
sweep:
  # Spectral exponents of the noise.
  beta: {start: 0.0, stop: 1.0, step: 0.02}
  # Amplitudes of the cycle, in standard deviations of the noise.
  amplitude: {start: 0.0, stop: 1.0, step: 0.02}
  # Realisations in each cell.
  realisations: 1000
  # Cells in one job. The SLURM profile sets 1. Results do not depend on it.
  cells_per_job: 153
  # Seed of the cells' random streams.
  seed: 1
  # The second grid, around the optimum.
  refinement:
    # Spectral exponents of the noise.
    beta: {start: 0.06, stop: 0.34, step: 0.02}
    # Amplitudes of the cycle.
    amplitude: {start: 0.16, stop: 0.42, step: 0.02}
    # Realisations in each cell.
    realisations: 10000

# Clustering, long memory and cycles in the Piànico flood record.
witt:
  # Your own copy of the Piànico table, in place of the registered one.
  pianico: null
  # Segment lengths of the record's DFA, in decades. The paper does not state them.
  dfa_scales: [8, 16, 32, 64, 128]
  # The periods, in years, among which the record's cycle is sought.
  periods: {start: 1500, stop: 2500, step: 10}
  # Seed of the surrogates, the model ensemble and the forecast.
  seed: 1
  # The model of Table 2 and Figs 15 and 16. The default is the paper's optimum.
  optimum: {beta: 0.24, amplitude: 0.3}
  # The century-to-century forecast. It is run again with blocks twice as long.
  forecast:
    # Model years in all.
    years: 1000000000
    # Years in each independent block. Short blocks lose the long memory.
    block_years: 5000000

# Updating the flood frequency curve from earlier flows (Aguilar et al.).
aguilar:
  # A flood season or an earlier month counts if this share of its days has a flow.
  min_completeness: 0.9
  # The Po.
  po:
    # The first and last month of the flood season; [12, 2] crosses New Year. If empty, it is
    # found from the dates of floods.
    flood_season: [10, 11]
    # This year's mean flow (m3/s) in the month before the flood season, for the outlook. If
    # empty, the record's latest complete one is used.
    pre_season_flow_m3s: null
    # Your daily record of Pontelagoscuro, such as {file: data/po.csv, units: m3/s}. Without it a
    # public substitute is used.
    discharge: null
    # The first flood season to use, by the year in which it ends.
    first_year: 1920
    # The last flood season to use.
    last_year: 2009
    # The HISTALP files of the paper's 18 precipitation and 12 temperature stations, as a list of
    # {file: data/station.csv}. Without them the registered stations are used.
    stations: []
  # The upper Danube.
  danube:
    # The first and last month of the flood season; [12, 2] crosses New Year. If empty, it is
    # found from the dates of floods.
    flood_season: [5, 7]
    # This year's mean flow (m3/s) in the month before the flood season, for the outlook. If
    # empty, the record's latest complete one is used.
    pre_season_flow_m3s: null
    # Your daily record of Bratislava, such as {file: data/danube.csv, units: m3/s}. Without it a
    # public substitute is used.
    discharge: null
    # The first flood season to use, by the year in which it ends.
    first_year: 1901
    # The last flood season to use.
    last_year: 2007
    # The HISTALP files of the paper's 16 precipitation and 11 temperature stations, as a list of
    # {file: data/station.csv}. Without them the registered stations are used.
    stations: []
    # Your outline of the basin, as {file: data/basin.shp} or GeoJSON. Without it the hull of the
    # weather stations is used.
    outline: null

# Type-based flood statistics with historical floods (Fischer).
fischer:
  # The sampler of the paper's Bayesian fits. Your own catchments need none.
  mcmc:
    # The seed of the chains.
    seed: 1
    # A chain grows until it has converged. At this length it stops and is flagged.
    max_steps: 8000
  # Cut the chains of the paper's records at this length, and test no claim on them.
  paper_steps: null
  # Records simulated to measure the errors of the moment estimators.
  simulated_records: 2000
  # The Zwickauer Mulde at Wechselburg, whose record floodmark does not fetch. Without discharge
  # or events a substitute is used.
  wechselburg:
    # Your daily record, such as {file: data/q.csv, units: m3/s}.
    discharge: null
    # Daily precipitation of the catchment.
    precipitation: null
    # Daily mean temperature of the catchment.
    temperature: null
    # Instantaneous peaks with their dates. Without them peaks are daily means.
    monthly_maxima: null
    # Annual maxima, in place of those of the daily record.
    annual_maxima: null
    # Your own typed floods, a row each with date, peak and type, in place of those found in the
    # daily record.
    events: null
    # Historical periods and floods, in place of the paper's Table 1.
    historical: null
    # The area of your record's catchment.
    area_km2: 2099
    # The heights in m below which 0, 5, 50, 95 and 100 % of that area lie, for snowmelt by bands.
    elevations: null
    # The month in which the water year starts.
    water_year_start: 11

# Sediment evidence in UK flood estimation (Longfield et al.). Each key takes one of the paper's
# own records.
longfield:
  # The Severn at Montford.
  montford:
    # Annual maxima in place of the archive's. If they are Montford's, they are cut to the paper's
    # years.
    annual_maxima: null
  # The cores of Figs 6 and 7. Only the Roundabout's own enter a Montford result.
  cores:
    # Cores and their ties in place of the substitute ones, as docs/longfield.md describes.
    sediment: null
  # Nant Cwm-du.
  cwmdu:
    # The berms with their discharges for Jarrett's roughness, in place of the floods of Table 2.
    berms: null
    # The same table with the discharges for a Manning's n of 0.07. It needs `berms`.
    berms_n007: null
    # The same table with the discharges for a Manning's n of 0.05. It needs `berms`.
    berms_n005: null
    # The catchment's descriptors, in place of the printed and assumed ones.
    descriptors: null

# Step changes in flood frequency curves, and PHEV (Miniussi et al.).
miniussi:
  # default (82 MOPEX gauges), all (438), or a list of quoted MOPEX ids and of your own gauges:
  # see docs/miniussi.md.
  gauges: default
  # Whether `gauges` is the paper's own list, so that the claims on shares of cases are judged.
  paper_gauges: false
  # Your daily `discharge` and `precipitation` of the Rott at Kinning, each as {file:
  # data/rott.csv}. Without them Fig. 2 shows Tug Fork.
  kinning: null
  # A season counts if this share of its days has both rain and flow.
  min_completeness: 1.0
  # A gauge and season is selected only with this many years that count.
  min_seasons: 30
  # A gauge is left out if a larger share of its precipitation falls below 0 °C.
  max_snow_share: 0.1
  # A case is left out if recession exponent and peak flow have a significant rank correlation
  # beyond this, of either sign. 1 keeps all.
  max_recession_trend: 0.5
  # A case is selected only if the RMSE of ln T between PHEV and the maxima is below this.
  max_rmse: 0.3
  # Days with more rain than this (mm) give PHEV its mean rain depth.
  wet_day_mm: 0.0
  # Level of the Mann-Whitney test at each point. The detector's false-alarm rate is higher.
  significance: 0.05
  # Cohen's d that a step change must exceed.
  min_effect: 0.4
  # Records drawn from each smooth distribution to measure a false-alarm rate.
  smooth_records: 500
  # Seed of those records.
  seed: 1

# The target `validation`, which scores the design-flood methods and is not in the default run.
validation:
  # default (82 MOPEX gauges), all (438), or a list of quoted MOPEX ids.
  gauges: default
  # At most so many of the 238 UK stations with 50 or more years. Empty takes all.
  max_stations: null
  # Random choices of the 25 years to fit. The first and the last 25 are always added.
  splits: 4
  # Records of each of three generated rivers, on which the 95 % limits are tested.
  generated_records: 20
  # Seed of the splits and of those records.
  seed: 1
  # The jobs that share each sample. Raise it on a cluster; no result depends on it.
  jobs: 4

# A sheet with a row for each further catchment, and columns such as id, area_km2 and
# discharge.file.
catchment_table: null

# Your own rivers and lakes, by id. docs/catchments.md has a walk-through.
catchments: {}
