# The inputs of Longfield et al. (2018). Flows are in m3/s.
# A water year is named by the year in which it ends, one later than in the paper.
montford:
  years: [[1952, 1971], [1980, 2015]]
  # Those of the archive's station 54005, pooled as it stood when the paper's record ends.
  descriptors:
    station: 54005
    area: 2026.73
    saar: 1147
    farl: 0.977
    fpext: 0.0919
    bfihost: 0.470
    propwet: 0.50
    urbext2000: 0.0042
    last_year: 2015
  # The paper's h, 3687 years from 1736 BC up to the first gauged one.
  sediment: {start: -1735, end: 1951, threshold: 470.0, count: [45, 54]}
cwmdu:
  pooled: {qmed: 1.676, l_cv: 0.213, l_skewness: 0.219}
  # For Fig. 9 alone. FARL and FPEXT are not printed: these assume no lake and hardly a floodplain.
  descriptors: {area: 0.85, saar: 1862, farl: 1.0, fpext: 0.01, qmed: 1.676, last_year: 2015}
  berms:
    start: 1886
    end: 2014
    # Table 2: the flows with Jarrett's roughness, by year.
    floods:
      1905: 4.64
      1912: 6.63
      1916: 5.32
      1923: 4.66
      1928: 6.29
      1938: 4.78
      1940: 5.03
      1949: 3.39
      1959: 4.94
      1965: 1.98
      1970: 3.90
      1987: 3.37
  # The columns of Table 3 that Fig. 13 can only redraw, by return period.
  redrawn:
    n = 0.07: {2: 3.8, 5: 5.6, 10: 6.9, 20: 8.4, 50: 10.6, 100: 12.6, 200: 14.9}
    n = 0.05: {2: 5.3, 5: 7.8, 10: 9.7, 20: 11.7, 50: 14.9, 100: 17.7, 200: 20.9}
# Lago Pato. Only its glacial silt has enough rubidium for the paper's threshold, so the years are
# 22,000 to 25,686 cal BP: as many as the Roundabout cores span.
substitute_cores:
  start: -23736
  end: -20050
  ratio_threshold: 0.35
  merge_years: 10
  cores:
    - scan: {file: lago_pato/LP08_ITRAX_COMP_2mm_SH20.csv}
      ages: {file: lago_pato/LP08_SH20M1H_BACON_output.csv, column: SH20M1Hmean_age}
      hiatuses_cm: [470.5]
    - scan: {file: lago_pato/LP016_ITRAX_COMP_2mm_SH20.csv}
      ages: {file: lago_pato/LP16_SH20M1H_BACON_output.csv, column: SH20M1Hmean_age}
      hiatuses_cm: [110]
