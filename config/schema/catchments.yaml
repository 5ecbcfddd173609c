description: Your own rivers and lakes, by id. docs/catchments.md has a walk-through.
type: object
default: {}
propertyNames:
  description: >-
    an id is text (quote a number, to keep its leading zeros) of at most 80 characters, without
    / \ { } $ `, a <word> or control characters, that neither starts with a dot or a blank nor
    ends with a blank
  type: string
  maxLength: 80
  pattern: '^(?![.\s])(?!.*<\w+>)[^/\\{}$`\x00-\x1f\x7f]+(?<!\s)$(?!\n)'
additionalProperties:
  type: object
  additionalProperties: false
  properties:
    area_km2:
      description: Catchment area. It converts flows given in mm/day, and serves to check units.
      type: number
      exclusiveMinimum: 0
      maximum: 10000000
    display_units:
      description: The unit of flows on the page and in the figures. CSV files and stores stay in m3/s.
      enum: [m3/s, cfs, l/s]
      default: m3/s
    water_year_start:
      description: The month in which a water year starts.
      type: integer
      minimum: 1
      maximum: 12
      default: 10
    min_completeness:
      description: The share of a year's days that must have a flow for the year to count.
      type: number
      exclusiveMinimum: 0
      maximum: 1
      default: 0.9
    discharge: {$ref: file.yaml, description: "Daily or sub-daily flow."}
    precipitation: {$ref: file.yaml, description: Daily precipitation over the catchment.}
    temperature: {$ref: file.yaml, description: Daily mean air temperature.}
    annual_maxima:
      $ref: file.yaml
      description: Annual peaks. If given, they serve the annual fits in place of the daily flows.
    $ref: update_keys.yaml
    elevations:
      description: The heights in m below which 0, 5, 50, 95 and 100 % of the area lie, for snowmelt.
      type: array
      items: {type: number}
      minItems: 5
      maxItems: 5
    events: {$ref: events.yaml}
    historical: {$ref: historical.yaml}
    shape_prior:
      description: The normal prior on the shape of `gev_informed`. A positive shape is a heavy tail.
      type: object
      additionalProperties: false
      default: {}
      properties:
        mean: {description: Its mean., type: number, minimum: -0.5, maximum: 0.8, default: 0.1}
        sd: {description: Its standard deviation., type: number, minimum: 0.01, maximum: 10, default: 0.2}
    bulletin17c: {$ref: bulletin17c.yaml}
    descriptors: {$ref: descriptors.yaml}
    sediment: {$ref: sediment.yaml}
    berms: {$ref: berms.yaml}
    varves: {$ref: varves.yaml}
