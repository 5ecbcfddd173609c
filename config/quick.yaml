# The same rules and outputs, with small ensembles and few gauges.
quick: true
sweep:
  beta: {step: 0.1}
  amplitude: {step: 0.1}
  realisations: 100
  cells_per_job: 121
  refinement:
    beta: {step: 0.07}
    amplitude: {step: 0.065}
    realisations: 400
witt:
  forecast: {years: 10000000, block_years: 1000000}
