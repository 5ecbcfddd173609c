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
  cores:
    description: The cores of Fig. 6. Their count never enters a Montford result.
    type: object
    additionalProperties: false
    default: {}
    properties:
      sediment:
        description: Your own cores in place of the substitute ones, as docs/longfield.md describes.
        $ref: sediment.yaml
        type: [object, "null"]
        required: [cores]
        default: null
