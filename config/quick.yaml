# The same rules and outputs, with small ensembles and few gauges.
quick: true
sweep:
  beta: {step: 0.2}
  amplitude: {step: 0.2}
  realisations: 200
  refinement:
    beta: {step: 0.14}
    amplitude: {step: 0.13}
    realisations: 1000
witt:
  forecast: {years: 10000000, block_years: 1000000}
