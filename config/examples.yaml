# Example catchments, on public records. Run them with
#
#     floodmark run catchments --configfile config/examples.yaml
#
# A registered file under resources/raw is fetched when it is first named. Your own files can lie
# anywhere: give their path from the working folder.
catchments:
  hundersingen:                 # the Danube, from CAMELS-DE; results/catchments/hundersingen/
    area_km2: 2621.32
    water_year_start: 11        # November, as in Germany; the default is October
    discharge:                  # units and column are needed only where the file leaves them open
      file: resources/raw/camels_de/CAMELS_DE_hydromet_timeseries_DE110020.csv
      column: discharge_vol_obs
      units: m3/s
    precipitation:
      file: resources/raw/camels_de/CAMELS_DE_hydromet_timeseries_DE110020.csv
      column: precipitation_mean
      units: mm/day
    temperature:
      file: resources/raw/camels_de/CAMELS_DE_hydromet_timeseries_DE110020.csv
      column: temperature_mean
      units: degC
    # Historical floods would go here, in m3/s. These are made up, to show the form:
    # historical:
    #   periods: [{start: 1800, end: 1950, threshold: 400}]
    #   floods: [{year: 1849, peak: 520}, {year: 1882, lower: 450, upper: 600}, {year: 1919}]

  kuninkaisenlampi:             # 3617 varves of a Finnish lake
    varves:
      file: resources/raw/kuninkaisenlampi/laminae.csv
      year_column: age_CE
      # The record has no flood counts. This takes the thickest 8 % of the light laminae as floods,
      # which is an assumption.
      column: light_lamin_thick
      percentile: 92
      dfa_scales: [8, 16, 32, 64]
      bandwidth: 100
      # model: true             # also fit the model and forecast, in about three minutes of CPU
