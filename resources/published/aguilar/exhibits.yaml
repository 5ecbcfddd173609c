figures:
  fig07_updated_curves: >-
    The flood season's peak against return period: the usual Gumbel curve, and the curves that
    follow when the month before the season has its 70, 80 or 95 % flow. An updated curve is
    narrower too, so for rare floods it can lie below the usual one.
tables:
  table3_correlations: >-
    Correlation between the normal scores of an earlier month's mean flow and of the flood season's
    peak or mean flow, with its 95 % interval. The paper cuts its intervals at zero; these are whole.
  extra_updated_floods: >-
    The curves of Fig. 7 at round return periods, in m³/s. They hold for the flood season, not for
    the whole year.
