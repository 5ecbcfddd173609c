description: Sediment evidence in UK flood estimation (Longfield et al.). Each key takes one of the paper's own records.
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
        description: Annual maxima in place of the archive's. If they are Montford's, they are cut to the paper's years.
        $ref: file.yaml
        type: [object, "null"]
        default: null
  cores:
    description: The cores of Figs 6 and 7. Only the Roundabout's own enter a Montford result.
    type: object
    additionalProperties: false
    default: {}
    properties:
      sediment:
        description: Cores and their ties in place of the substitute ones, as docs/longfield.md describes.
        $ref: sediment.yaml
        type: [object, "null"]
        required: [cores]
        default: null
  cwmdu:
    description: Nant Cwm-du.
    type: object
    additionalProperties: false
    default: {}
    properties:
      berms:
        description: The berms with their discharges for Jarrett's roughness, in place of the floods of Table 2.
        $ref: berms.yaml
        type: [object, "null"]
        default: null
      berms_n007:
        description: The same table with the discharges for a Manning's n of 0.07. It needs `berms`.
        $ref: file.yaml
        type: [object, "null"]
        default: null
      berms_n005:
        description: The same table with the discharges for a Manning's n of 0.05. It needs `berms`.
        $ref: file.yaml
        type: [object, "null"]
        default: null
      descriptors:
        description: The catchment's descriptors, in place of the printed and assumed ones.
        $ref: descriptors.yaml
        type: [object, "null"]
        default: null
