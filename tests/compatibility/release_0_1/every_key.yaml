# Invented catchments that between them use every key of release 0.1.0.
catchments:
  river:
    area_km2: 800
    water_year_start: 11
    min_completeness: 0.85
    flood_season: [12, 3]
    pre_season_flow_m3s: 12
    elevations: [200, 260, 450, 800, 1000]
    discharge:
      file: data/daily.csv
      column: discharge
      units: m3/s
      date_column: day
      date_order: day_first
      first_year: 1950
      decimal: ","
      missing: [-1, lost]
      encoding: cp1250
      basis: original
    precipitation: {file: data/daily.csv, column: precipitation, units: mm/day, first_year: 1950}
    temperature: {file: data/daily.csv, column: temperature, units: degC, first_year: 1950}
  gorge:
    annual_maxima: {file: data/peaks.xlsx, sheet: peaks, units: m3/s}
    historical:
      periods: [{start: 1700, end: 1950, threshold: 700}]
      floods: [{year: 1755, peak: 1100}, {year: 1803, lower: 750, upper: 950}, {year: 1850}]
    descriptors:
      area: 900
      saar: 1200
      farl: 0.98
      fpext: 0.05
      bfihost: 0.45
      propwet: 0.5
      urbext2000: 0.01
      easting: 400000
      northing: 300000
      station: 99999
      donors: 4
      last_year: 2015
    sediment:
      cores:
        - scan: {file: data/scan.csv}
          ages: {file: data/ages.csv, column: age, units: CE}
          hiatuses_cm: [90]
      ratio_threshold: 0.4
      merge_years: 3
      ties: [{year: 2005, depth_cm: 1, core: 1}, {year: 1995, depth_cm: 2}, {year: 1985, depth_cm: 3}]
    berms:
      survey: {file: data/berms.csv}
      start: 1880
      end: 1969
      roughness: 0.05
      shields: 0.05
      merge_years: 1
      l_skewness: 0.2
      lichens:
        survey_year: 2014
        calibration:
          - {diameter_mm: 12, age: 30}
          - {diameter_mm: 35, age: 80}
          - {diameter_mm: 60, age: 130}
  counted:
    annual_maxima: {file: data/stations.csv, station: "007", units: m3/s}
    sediment: {count: [7, 9], start: 1000, end: 1900, threshold: 700, threshold_range: [650, 750]}
  typed:
    events:
      file: data/events.csv
      units: m3/s
      type_column: cause
      years: [[1961, 2020]]
      mean_discharge: 30
    historical:
      periods: [{start: 1800, end: 1950, threshold: 400, type_thresholds: {S1: 300}}]
      floods: [{year: 1850, peak: 520, type: R1}, {year: 1900, peak: 350, type: S1}]
  ungauged:
    descriptors: {file: data/site.cd3, qmed: 40}
  lake:
    varves:
      file: data/varves.csv
      year_column: year
      column: thickness
      percentile: 85
      blank: gap
      gaps: [[300, 319]]
      span: [1, 1500]
      dfa_scales: [8, 16, 32]
      bandwidth: 50
      periods: {start: 50, stop: 300, step: 25}
  pond:
    varves: {file: data/varves.csv, column: thickness, threshold: 3}
