figures:
  fig01_basins: >-
    The basins, the paper's two gauges, and the weather stations that have a Thiessen share of a
    basin. The paper does not name its stations. Unless the config gives an outline of the upper
    Danube, the hull of the registered stations stands for it.
  fig02_regimes: The mean and standard deviation of each calendar day's flow.
  fig03_flood_timing: >-
    The dates of annual maxima and of high-flow events (more than 15 days above the 95th
    percentile). The line is their mean vector, whose length r is their regularity; the dotted arc
    spans one standard deviation each way.
  fig04_residuals: >-
    Residuals of the season's normal scores against those fitted from each of the four months
    before it. A curve or a fan would speak against the model.
  fig05_po_densities: >-
    Po: the density of the season's normal scores after an earlier month at its 70, 80 or 95 %
    flow. The correlations ρ are those of the original record if it is supplied, and else those
    printed in Table 3. Months of nearly equal ρ share a curve.
  fig06_danube_densities: The same for the Danube.
  fig07_updated_curves: >-
    The flood season's peak against return period: the usual Gumbel curve, and the curves that
    follow when the month before the season has its 70, 80 or 95 % flow. An updated curve is
    narrower too, so for rare floods it can lie below the usual one.
  fig08_wettest_year: >-
    The update for the year with the wettest pre-season month, fitted without that year (also the
    reply's Fig. 1). The dark band is the paper's, from the interval of the correlation alone. The
    light one adds the errors of the Gumbel fit and of the month's quantile.
  figR2_random_subsets: >-
    The reply's Fig. 2: the correlation of the last month with the peak in 100 random subsets of
    the years.
  extra_outlook: >-
    The flood season's usual floods, and those that follow from the latest or the configured
    pre-season flow. They are not annual design floods.
tables:
  table1_records: Period, mean and standard deviation of flow and of the monthly basin weather.
  table2_hurst: >-
    Hurst exponents of the deseasonalised series by rescaled range (rs), aggregated variance (av)
    and differenced variance (dv). The paper's text removes the trend; its numbers resemble those
    with the trend kept. On white noise rs and dv give about 0.6.
  table3_correlations: >-
    Correlation between the normal scores of an earlier month's mean flow and of the flood season's
    peak or mean flow, with its 95 % interval. The paper cuts its intervals at zero; these are whole.
    A small p says that the residuals are not normal, or not evenly spread.
  tableR1_random_subsets: "The reply's Table 1: the correlations of the 100 random subsets."
  extra_deseasonalised: >-
    The correlations of Table 3 as observed (rho), without the flows' seasonal cycle, and without
    their trend too. The reply says that only the third decimal changes.
  extra_flood_seasons: The numbers of Fig. 3, the season in use, and its share of the annual maxima.
  extra_updated_floods: >-
    The curves of Fig. 7 at round return periods, in m³/s, with the band from the correlation
    alone. They hold for the flood season, not for the whole year.
  extra_conditional_flows: >-
    The season's peak and mean flow (m³/s) at four chances of exceedance, by the inverse normal
    quantile transform. Beyond the record these rest on the two outermost years; do not design on them.
  extra_outlook: >-
    The outlook in m³/s, with 95 % limits. These are floods of the season, not annual design floods.
  extra_skill: >-
    The share by which the update lowers the error (CRPS) of climatology when each year is left
    out in turn, with its 95 % interval. There is skill only if the interval lies above zero.
