figures:
  fig01_gauges: >-
    The gauges with at least one selected season. The paper's list is not published, so they are
    another sample unless the basis is original. A map of Germany is added if the list has gauges
    there. Each point shows its catchment's mean annual precipitation, in place of the paper's
    gridded background.
  fig02_detector: >-
    The step-change detector on the summer maxima of the Rott at Kinning if the config names its
    record, and else on the autumn maxima of Tug Fork. Only points to the right of the last
    curvature outside the band are tested. Flow is drawn on a logarithmic axis, but slope and
    curvature are those against plain flow.
  fig03_detection_shares: >-
    PHEV's detections against the observed ones, by season, with the number of cases in each bar.
    The arrowheads are ours: the share of smooth records in which the same test finds a step.
    Where PHEV always fires, that is the true-positive share to expect of rivers without steps.
  fig04_shortened_records: >-
    (a) Tug Fork in autumn, from the whole record and from the years whose maximum has a return
    period below 5 years. This is the paper's own gauge. The paper does not say whether the
    shortened record is ranked anew or keeps its plotting positions, so both are shown.
    (b) Whether the sample's true positives are still detected after that shortening. Several
    seasons of one gauge stand one above the other.
  fig05_persistency: >-
    The persistency index of true and false positives. In (a) K is fitted to the maxima that are
    tested for steps; (b) is ours, and takes K from the recessions instead.
  extra_false_alarms: >-
    How often the detector fires on the selected cases, and on records of the same length drawn
    from smooth distributions fitted to each case. None of those has a discontinuity. The red
    lines are the two shares that the paper prints.
tables:
  extra_selection: What each criterion of section 2.1 removes. Human impact is not screened.
  extra_left_out: Every gauge and season that is left out, and why.
  extra_cases: >-
    Every fitted case, selected if left_out_by is empty: PHEV's parameters, the step changes and
    their false-alarm rates. Flows are in mm/day, and 1 means yes.
  extra_detections: >-
    The counts of Fig. 3, and how often the test fires on smooth records. The fitted sample is that
    before the criteria on recessions and RMSE. excess_z compares observed with GEV records.
  extra_model_curves: How many exact curves, fitted to the selected cases, have a step.
  extra_significance: >-
    The outcomes of Fig. 3b at other significance levels of the rank test. The paper prints no
    numbers, but says that a stricter level turns more true positives into false ones.
  extra_shortening: >-
    True positives still detected with only the maxima below 2, 5 and 10 years. The observed share
    is given with those maxima ranked anew, and with their plotting positions kept.
  extra_persistency: The Kolmogorov-Smirnov tests of Fig. 5.
  extra_tug_fork: PHEV's parameters and the step changes of Tug Fork in autumn. The paper prints none.
