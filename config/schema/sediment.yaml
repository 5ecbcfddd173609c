description: Floodplain cores with their ages, or a known count of floods above a threshold.
type: object
additionalProperties: false
properties:
  cores:
    description: The cores of one site.
    type: array
    minItems: 1
    items:
      type: object
      additionalProperties: false
      required: [scan]
      properties:
        scan:
          description: The XRF scan, with columns for depth, Zr, Rb and perhaps validity.
          $ref: file.yaml
        ages:
          description: Depths and calibrated ages (`column`; `units` cal BP or CE), unless the scan has them.
          $ref: file.yaml
        hiatuses_cm:
          description: Depths of breaks in deposition. Ages are not interpolated across them.
          type: array
          items: {type: number}
          default: []
  ratio_threshold:
    description: The ln(Zr/Rb) above which a layer is a flood. The default is the Severn's.
    type: number
    default: 0.35
  merge_years:
    description: Peaks within so many years, in one core or across cores, are one flood.
    type: number
    minimum: 0
    default: 10
  ties:
    description: Layers known to come from gauged floods. A regression on them gives the threshold.
    type: array
    minItems: 3
    items:
      type: object
      additionalProperties: false
      required: [year, depth_cm]
      properties:
        year: {description: "The flood's water year, named by its end.", type: integer}
        depth_cm: {description: The depth of the layer's peak., type: number}
        core: {description: "The core's place in `cores`, from 1.", type: integer, minimum: 1, default: 1}
  count:
    description: The floods above the threshold in the ungauged years, or a list of plausible counts.
    type: [integer, array]
    minimum: 0
    minItems: 1
    items: {type: integer, minimum: 0}
  start:
    description: The first year of the count, or of the part of the cores to use. Year 0 is 1 BC.
    type: integer
  end:
    description: The last such year. A count ends with the year before the gauge, unless this is set.
    type: integer
  threshold:
    description: The flow in m³/s above which every flood left a layer.
    type: number
    exclusiveMinimum: 0
  threshold_range:
    description: The 95 % limits of `threshold`, which widen those of the design floods.
    type: array
    minItems: 2
    maxItems: 2
    items: {type: number, exclusiveMinimum: 0}
