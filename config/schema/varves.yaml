$ref: file.yaml
description: A table of years with flood counts or layer thicknesses, or a list of flood years.
properties:
  year_column: {description: Name of the column with the years., type: string}
  percentile:
    description: The column is a measurement, and a year above this percentile is a flood year.
    type: number
    exclusiveMinimum: 0
    exclusiveMaximum: 100
  threshold:
    description: The column is a measurement, and a year above this value is a flood year.
    type: number
  blank:
    description: What a year means that has an empty cell or no row.
    enum: [no_flood, gap]
  gaps:
    description: The first and last year of each missing stretch.
    type: array
    items: &pair {type: array, minItems: 2, maxItems: 2, items: {type: integer}}
  span:
    <<: *pair
    description: The record's first and last year, if it runs past its rows.
  dfa_scales:
    description: Segment lengths of the DFA, in decades. By default 8, 16, 32, 64 and 128.
    type: array
    minItems: 3
    uniqueItems: true
    items: {type: integer, minimum: 6}
  bandwidth:
    description: Standard deviation of the flood rate's kernel, in years. By default 250.
    type: number
    minimum: 1
    maximum: 50000
  periods: {$ref: periods.yaml}
  model:
    description: Whether to fit the model of noise plus a cycle on the grid of `sweep`, and forecast with it. By default not.
    type: boolean
