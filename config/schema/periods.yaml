description: The periods, in years, among which the record's cycle is sought.
type: object
additionalProperties: false
required: [start, stop, step]
properties:
  start: {description: The shortest period., type: number, minimum: 3}
  stop: {description: The longest period., type: number, minimum: 3}
  step: {description: The distance between periods., type: number, exclusiveMinimum: 0}
