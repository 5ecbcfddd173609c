description: The miniussi branch.
type: object
additionalProperties: false
default: {}
properties: {}
