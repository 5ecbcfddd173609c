# Longfield et al. (2018): printed inputs whose raw data are not public. Flows are in m3/s.
roundabout:
  # The paper's h, 3687 years up to the first gauged one.
  start: -1736
  end: 1950
  threshold: 470.0
  counts: [45, 54]
cwmdu:
  pooled: {qmed: 1.676, l_cv: 0.213, l_skewness: 0.219}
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
