description: The grid of the witt model, fractional Gaussian noise plus a cycle.
type: object
additionalProperties: false
default: {}
properties:
  beta:
    $ref: steps.yaml
    description: Spectral exponents of the noise.
    default: {start: 0.0, stop: 1.0, step: 0.02}
    quick: {step: 0.2}
  amplitude:
    $ref: steps.yaml
    description: Amplitudes of the cycle, in standard deviations of the noise.
    default: {start: 0.0, stop: 1.0, step: 0.02}
    quick: {step: 0.2}
  realisations:
    description: Realisations in each cell.
    type: integer
    minimum: 1
    default: 1000
    quick: 200
  cells_per_job:
    description: Cells in one job. The SLURM profile sets 1. Results do not depend on it.
    type: integer
    minimum: 1
    default: 153
  seed:
    description: Seed of the cells' random streams.
    type: integer
    minimum: 0
    maximum: 4294967295
    default: 1
  refinement:
    description: The second grid, around the optimum.
    type: object
    additionalProperties: false
    default: {}
    properties:
      beta:
        $ref: steps.yaml
        description: Spectral exponents of the noise.
        default: {start: 0.06, stop: 0.34, step: 0.02}
        quick: {step: 0.14}
      amplitude:
        $ref: steps.yaml
        description: Amplitudes of the cycle.
        default: {start: 0.16, stop: 0.42, step: 0.02}
        quick: {step: 0.13}
      realisations:
        description: Realisations in each cell.
        type: integer
        minimum: 1
        default: 10000
        quick: 1000
