figures:
  fig01_examples: >-
    Persistence and clustering in other records. Panel b, the Beijing neutron counts, is left out
    for want of the file. Keokuk's floods are counted by calendar year, 1878 to 1993.
  fig02_column: >-
    The Piànico sediment from its top, cut into four lengths. The paper's map and photograph
    (panels a and b) are not data.
  fig03_counts: >-
    Floods a year, decade and century, with histograms and coefficients of variation. A block that
    touches the 65-year gap is left out.
  fig04_intervals: >-
    The intervals between flood years, by the year that opens each and by their number. The
    enlarged example is orange in all panels.
  fig05_noises: Fractional Gaussian noises of 512 steps, from white (β = 0) to pink (β = 1).
  fig06_poisson: >-
    The record beside a Poisson process of the same rate. Single years agree with it; decades and
    centuries spread more, and are correlated.
  fig07_interval_laws: >-
    The intervals beside those of a Poisson process and a Weibull law, both in whole years, and
    their autocorrelation.
  fig08_dfa: >-
    Detrended fluctuation analysis (DFA) of floods a decade, with polynomials of order 1 to 4.
    Segments are cut from both ends, without those that touch the gap. The line is fitted to the
    ringed scales.
  fig09_spectrum: >-
    The periodogram of floods a decade with the gap closed. Each bound is from 1000 model series
    without a cycle. The test is pointwise, so a few ordinates pass it by chance. Rings mark
    those that pass once a straight line is removed from the series, as we infer that the authors did.
  fig10_autocorrelation: Autocorrelation to 7500 years. Its swings suggest a cycle near 2000 years.
  fig11_flood_rate: The flood rate under a Gaussian kernel, and the sinusoid that fits the years best.
  fig12_model_sketch: How the model turns noise into floods. Each threshold passed is one flood.
  fig13_realisations: Model series with memory alone (a) and with a cycle of 2030 years alone (b).
  fig14_sweep: >-
    The model over its two parameters. Panels a to d are cell means. Panel e shows up to 5000 of the
    realisations that match the record in each measure, scattered within their cells. In f the grey
    cells count the realisations of the refined grid that match in all four. The dot is our estimate
    by synthetic likelihood on the main grid, and the contours hold 50 and 95 % of its posterior.
    The diamond and the dashed box are as printed in the paper.
  fig15_confrontation: >-
    The model at the paper's optimum beside the record, from 1000 realisations at the phase of the
    record's cycle. Dashed lines in a are the first three thresholds.
  fig16_forecast: Floods in a model century, given those in the century before.
  figA1_thickness: The total thickness of each year's flood layers.
  figB1_semivariograms: >-
    Semivariograms to 7500 years, each lag divided by its own number of pairs.
  figD1_period_scan: The variance that a sinusoid leaves in the yearly counts, against its period.
tables:
  table2_model: >-
    The four measures in 1000 realisations at the paper's optimum (mean and 95 % range), and in the
    record. The rate amplitude is in floods a year. The last row is ours: the spectral exponent
    with a straight line removed from model and record.
  extra_likelihood: >-
    Our optimum by synthetic likelihood, with 95 % limits, under both readings of the spectral
    exponent. The goodness of fit has two degrees of freedom.
  extra_readings: >-
    The record's spectral exponent under both readings, and its window. The counts are those of the
    main grid in that window, of the main grid in all four, and of the refinement in all four.
  extra_optimum: >-
    The paper's own way to the optimum: the realisations in all four printed windows. At least half
    lie within half_box of the mode in both parameters. Empty cells mean fewer than 20.
  extra_block_length: >-
    The forecast's statistics, and what changes when its independent blocks are twice as long.
    Errors are standard errors from the scatter between blocks.
