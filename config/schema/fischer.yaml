description: The fischer branch.
type: object
additionalProperties: false
default: {}
properties: {}
