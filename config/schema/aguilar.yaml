description: The aguilar branch.
type: object
additionalProperties: false
default: {}
properties: {}
