description: Clustering, long memory and cycles in the Piànico flood record.
type: object
additionalProperties: false
default: {}
properties:
  pianico:
    $ref: file.yaml
    description: Your own copy of the Piànico table, in place of the registered one.
    type: [object, "null"]
    default: null
  dfa_scales:
    description: Segment lengths of the record's DFA, in decades. The paper does not state them.
    type: array
    minItems: 3
    uniqueItems: true
    items: {type: integer, minimum: 6}
    default: [8, 16, 32, 64, 128]
  periods:
    $ref: periods.yaml
    default: {start: 1500, stop: 2500, step: 10}
  seed:
    description: Seed of the surrogates, the model ensemble and the forecast.
    type: integer
    minimum: 0
    maximum: 4294967295
    default: 1
  optimum:
    description: The model of Table 2 and Figs 15 and 16. The default is the paper's optimum.
    type: object
    additionalProperties: false
    default: {beta: 0.24, amplitude: 0.3}
    properties:
      beta: {description: Spectral exponent of the noise., type: number, minimum: 0, maximum: 1}
      amplitude: {description: Amplitude of the cycle., type: number, minimum: 0, maximum: 1}
  forecast:
    description: The century-to-century forecast. It is run again with blocks twice as long.
    type: object
    additionalProperties: false
    default: {}
    properties:
      years:
        description: Model years in all.
        type: integer
        minimum: 100000
        default: 1000000000
        quick: 10000000
      block_years:
        description: Years in each independent block. Short blocks lose the long memory.
        type: integer
        minimum: 10000
        maximum: 20000000
        multipleOf: 100
        default: 5000000
        quick: 1000000
