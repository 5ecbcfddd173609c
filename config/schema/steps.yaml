type: object
additionalProperties: false
required: [start, stop, step]
properties:
  start: {description: The first value., type: number, minimum: 0, maximum: 2}
  stop: {description: The last value., type: number, minimum: 0, maximum: 2}
  step: {description: The distance between values., type: number, minimum: 0.0001}
