figures:
  fig02_annual_maxima: >-
    Annual maxima and historical floods. Unless Wechselburg's record is supplied, the floods of Table 1
    stand alone, and the methods are shown on another river, whose early years are treated as a
    historical period. The Ardèche is an addition.
  fig03_rainfall: >-
    The rain that belongs to the floods of each type. Boxes span the quartiles. The runoff
    coefficient counts snowmelt as well; the relative intensity is the wettest day's share of the rain.
    S2 is the cluster of snow floods with more melt. At Wechselburg it is nearly rainless, but on
    another river it may hold the long floods, which have more rain too.
  fig04_seasonality: >-
    Floods on the circle of the year, the largest nearest the rim, with each type's mean vector.
  fig05_typed_floods: Gauged and historical peaks by type, with each type's perception threshold.
  fig06_frequency_curves: >-
    Flood frequency of each type, their mixture (TMPS) and the annual maxima, by probability weighted
    moments without and with history. The mixture with event rates is an addition. Marks are annual
    maxima. Types joined by + are pooled, since one has too few floods.
  fig06_printed_curves: >-
    The same for Wechselburg, from the parameters of Table 2. The paper's dots need the record, and
    are in the figure above when it is supplied.
  fig07_bayesian_curves: >-
    Posterior medians without and with history, and their 5 to 95 % bands on a logarithmic axis. A single type's curve is
    that of its median parameters.
  fig07_printed_curves: >-
    Panels (a) and (b) for Wechselburg, from the parameters of Table 3. The bands need the record.
  figA1_common_threshold: As Fig. 6, with the highest of the types' perception thresholds for all of them.
  figA2_type_curves: Each type's curve and its peaks above the threshold, from all gauged years.
  extra_ardeche_history: >-
    The GEV of the Ardèche at Saint-Martin by moments and by MCMC, without and with its historical
    floods. The limits take the historical peaks and thresholds as exact.
tables:
  table1_historical_floods: The historical floods of Wechselburg in m³/s, with their ranks and types.
  table2_moment_parameters: >-
    Parameters by PWM and PPWM, as printed and as fitted. Flows are in m³/s, and a positive shape is
    a heavy tail. The fit ppwm is the rescaled form, except in the printed rows.
  table3_bayesian_parameters: >-
    Parameters by MCMC, as printed and as posterior medians, with each chain's diagnostics. The types'
    GEVs are held at their gauged PWM fits.
  extra_moment_quantiles: >-
    Design floods in m³/s by moments. The mixture tmps is the paper's product; tmps_rates has event rates.
  extra_bayesian_quantiles: Design floods in m³/s by MCMC, with 95 % credible limits.
  extra_flood_events: The flood events. Flows are in m³/s, volumes in m³, rain and melt in mm.
  extra_flood_types: Each type's count, mean day of the year, regularity and mean rainfall characteristics.
  extra_ppwm_errors: >-
    Bias and root mean square error in m³/s of the 100-year flood in 2000 simulated records of 104
    gauged and 478 historical years, drawn from Table 2's annual GEV and censored at 800 m³/s.
  extra_ardeche_quantiles: Design floods of the Ardèche in m³/s, with 95 % credible limits for MCMC.
