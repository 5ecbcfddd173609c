figures:
  fig02_detector: >-
    The step-change detector on the autumn maxima of Tug Fork, in place of the Rott at Kinning,
    whose record is not public. Only points to the right of the last curvature outside the band
    are tested.
  fig04_shortened_record: >-
    Panel a: observed and PHEV curves of Tug Fork in autumn and their step changes, from the whole
    record and from the years whose maximum has a return period below 5 years. Each record is
    drawn at its own plotting positions.
tables:
  extra_tug_fork: PHEV's parameters and the step changes of Tug Fork in autumn. The paper prints none.
