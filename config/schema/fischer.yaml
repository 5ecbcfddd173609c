description: Type-based flood statistics with historical floods (Fischer).
type: object
additionalProperties: false
default: {}
properties:
  mcmc:
    description: The sampler of the paper's Bayesian fits. Your own catchments need none.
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
  paper_steps:
    description: Cut the chains of the paper's records at this length, and test no claim on them.
    type: [integer, "null"]
    minimum: 20
    default: null
    quick: 60
  simulated_records:
    description: Records simulated to measure the errors of the moment estimators.
    type: integer
    minimum: 10
    default: 2000
    quick: 100
  wechselburg:
    description: The Zwickauer Mulde at Wechselburg, whose record floodmark does not fetch. Without discharge or events a substitute is used.
    type: object
    additionalProperties: false
    default: {}
    properties:
      discharge:
        $ref: file.yaml
        description: "Your daily record, such as {file: data/q.csv, units: m3/s}."
        type: [object, "null"]
        default: null
      precipitation:
        $ref: file.yaml
        description: Daily precipitation of the catchment.
        type: [object, "null"]
        default: null
      temperature:
        $ref: file.yaml
        description: Daily mean temperature of the catchment.
        type: [object, "null"]
        default: null
      monthly_maxima:
        $ref: file.yaml
        description: Instantaneous peaks with their dates. Without them peaks are daily means.
        type: [object, "null"]
        default: null
      annual_maxima:
        $ref: file.yaml
        description: Annual maxima, in place of those of the daily record.
        type: [object, "null"]
        default: null
      events:
        $ref: events.yaml
        type: [object, "null"]
        default: null
      historical:
        $ref: historical.yaml
        description: Historical periods and floods, in place of the paper's Table 1.
        type: [object, "null"]
        default: null
      area_km2:
        description: The area of your record's catchment.
        type: number
        exclusiveMinimum: 0
        default: 2099
      elevations:
        description: The heights in m below which 0, 5, 50, 95 and 100 % of that area lie, for snowmelt by bands.
        type: [array, "null"]
        items: {type: number}
        minItems: 5
        maxItems: 5
        default: null
      water_year_start:
        description: The month in which the water year starts.
        type: integer
        minimum: 1
        maximum: 12
        default: 11
