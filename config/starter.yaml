# Write only what differs from the defaults. The manual's config.md lists every key.
# To add your river, remove the first "# " from the lines that you need, and name your files.

# catchments:
#   my_river:
#     area_km2: 2640
#     discharge: {file: data/flow.csv, units: m3/s}
#     # annual_maxima: {file: data/peaks.csv, units: m3/s}
#     # precipitation: {file: data/rain.csv, units: mm/day}
#     # temperature: {file: data/temperature.csv, units: degC}
#     # water_year_start: 10
#     # display_units: cfs
#     # historical:
#     #   periods: [{start: 1850, end: 1950, threshold: 500}]
#     #   floods: [{year: 1882, peak: 640}, {year: 1919, lower: 520, upper: 600}]

# Then run `floodmark run catchments`, and open results/catchments/my_river/index.html.
# `floodmark inspect data/flow.csv` shows how a file is read.
# `floodmark run` also reproduces the five papers, and `floodmark run --quick` does so in small.
