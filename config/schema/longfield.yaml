description: The longfield branch.
type: object
additionalProperties: false
default: {}
properties: {}
