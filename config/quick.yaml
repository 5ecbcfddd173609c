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
fischer: {paper_steps: 60, simulated_records: 100}
miniussi:
  gauges: ['01574000', 02192000, '03214000', '03364000', '05514500', 07029500, 08015500,
    '14359000']
validation:
  gauges: ['01574000', 02192000, '03214000', '05514500', 08171000, '14359000']
  max_stations: 8
  splits: 1
  generated_records: 1
  jobs: 1
