description: The longfield branch.
type: object
additionalProperties: false
default: {}
properties:
  montford:
    description: The Severn at Montford.
    type: object
    additionalProperties: false
    default: {}
    properties:
      annual_maxima:
        description: Your own annual maxima in place of the archive's. All their gauged years are used.
        $ref: file.yaml
        type: [object, "null"]
        default: null
