description: The witt branch.
type: object
additionalProperties: false
default: {}
properties: {}
