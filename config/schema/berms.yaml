description: Boulder berms, taken to record the largest floods from `start` to `end`.
type: object
additionalProperties: false
required: [survey, start, end]
properties:
  survey:
    description: A row for each berm, with its year or lichen, and its discharge or boulders and section.
    $ref: file.yaml
  start: {description: The first year in which a large flood would have left a berm., type: integer}
  end: {description: "The last such year, as a rule that of the survey.", type: integer}
  roughness:
    description: Manning's n, or jarrett for Jarrett's formula.
    type: [number, string]
    pattern: ^jarrett$
    minimum: 0.01
    maximum: 1
    default: jarrett
  shields:
    description: The Shields stress at which the boulders move.
    type: number
    exclusiveMinimum: 0
    maximum: 1
    default: 0.045
  merge_years:
    description: Berms without an `event` label within so many years of a larger one are the same flood.
    type: integer
    minimum: 0
    default: 0
  l_skewness:
    description: The curve's L-skewness, in place of that from `descriptors` or from the gauge.
    type: number
    minimum: -0.5
    maximum: 0.8
  lichens:
    description: How to date berms that have a lichen diameter and no year.
    type: object
    additionalProperties: false
    required: [survey_year, calibration]
    properties:
      survey_year: {description: The year in which the lichens were measured., type: integer}
      calibration:
        description: Lichens on surfaces of known age.
        type: array
        minItems: 3
        items:
          type: object
          additionalProperties: false
          required: [diameter_mm, age]
          properties:
            diameter_mm: {description: The lichen's diameter., type: number, exclusiveMinimum: 0}
            age: {description: The surface's age in years., type: number, exclusiveMinimum: 0}
