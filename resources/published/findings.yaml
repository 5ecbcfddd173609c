# What the report leads with: each paper's thesis, its key figure, and its three to five main claims.
# The verdicts and numbers come from the run.
witt:
  thesis: >-
    The paper finds that floods in 9300 years of lake sediment cluster in time, and explains this by
    long memory together with a cycle of about 2000 years.
  figure: fig11_flood_rate
  main: [weibull_shape, beta_dfa, period, opt_beta, opt_amplitude]
aguilar:
  thesis: >-
    The paper finds that a high flow in the month before the flood season raises that season's
    floods on the Po and the Danube, and updates the frequency curve from it.
  figure: fig07_updated_curves
  main: [po_rho_peak, po_q200_rise, danube_rho_peak, danube_q200_rise]
fischer:
  thesis: >-
    The paper adds historical floods to a type-based mixture model (TMPS), and finds that they lower
    the 100-year flood of the Zwickauer Mulde and narrow its interval.
  figure: fig06_printed_curves
  main: [q100_tmps_hist, q100_tmps_syst, q100_tmps_mcmc_hist, ppwm_ams_corrected, q100_tmps_mcmc_bounds]
longfield:
  thesis: >-
    The paper finds that floods recorded in floodplain sediment lower the 100-year flood of the
    Severn, while boulder berms raise that of an upland stream.
  figure: fig08_montford_curves
  main: [q100_k54, q100_ess, x0_q100_up, cwmdu_q100_berm]
miniussi:
  thesis: >-
    The paper detects step changes in flood frequency curves, and finds that a physically based
    model (PHEV) still shows them when the record lacks its largest floods.
  figure: fig04_shortened_records
  main: [tug_true_positive, tp_autumn, short5_phev, short5_observed]
