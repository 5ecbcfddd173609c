description: What is known of floods outside the gauged years. Years are water years.
type: object
additionalProperties: false
required: [periods]
properties:
  units: {description: "The unit of the thresholds and floods, such as cfs. By default m3/s.", type: string}
  basis: {description: "What the floods stand on, as for a file.", enum: [original, substitute, synthetic]}
  periods:
    description: Spans of years in which every flood above a threshold is known. They may not overlap.
    type: array
    minItems: 1
    items:
      type: object
      additionalProperties: false
      required: [start, end, threshold]
      properties:
        start: {description: The first year., type: integer}
        end: {description: The last year., type: integer}
        threshold:
          description: The perception threshold. A year without a listed flood stayed below it.
          type: number
          exclusiveMinimum: 0
        type_thresholds:
          description: "Thresholds of the flood types that have their own, such as {R1: 500, R2: 375}."
          type: object
          additionalProperties: {type: number, exclusiveMinimum: 0}
  floods:
    description: The floods of these periods. One with neither peak nor bounds is known only to exceed the threshold.
    type: array
    items:
      type: object
      additionalProperties: false
      required: [year]
      properties:
        year: {description: The year of the flood., type: integer}
        peak: {description: "Its peak, if known.", type: number, exclusiveMinimum: 0}
        lower: {description: The least it can have been; by default the threshold., type: number, exclusiveMinimum: 0}
        upper: {description: The most it can have been; by default unbounded., type: number, exclusiveMinimum: 0}
        type:
          description: R1, R2, R3, S1, S2 or a type of your own events. Only type-based fits need it.
          type: string
          minLength: 1
