figures:
  fig06_frequency_curves: >-
    Flood frequency at Wechselburg for each flood type, their mixture (TMPS) and the annual maxima,
    from the parameters of Table 2. The mixture with event rates is an addition. The paper's dots
    are left out, since the record is not public.
  extra_ardeche_history: >-
    A GEV fitted by maximum likelihood to the Ardèche at Saint-Martin, without and with its
    historical floods. The limits take the historical peaks and thresholds as exact.
tables:
  extra_wechselburg_quantiles: Design floods in m³/s from the parameters of Tables 2 and 3.
  extra_ardeche_quantiles: Design floods of the Ardèche in m³/s, with 95 % profile likelihood limits.
