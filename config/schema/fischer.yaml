description: Type-based flood statistics with historical floods (Fischer).
type: object
additionalProperties: false
default: {}
properties:
  mcmc:
    description: The sampler of every Bayesian fit, those of your own catchments included.
    type: object
    additionalProperties: false
    default: {}
    properties:
      seed:
        description: The seed of the chains.
        type: integer
        minimum: 0
        default: 1
      max_steps:
        description: A chain grows until it has converged. At this length it stops and is flagged.
        type: integer
        minimum: 20
        maximum: 100000
        default: 8000
