description: Step changes in flood frequency curves, and PHEV (Miniussi et al.).
type: object
additionalProperties: false
default: {}
properties:
  min_completeness:
    description: A season counts if this share of its days has both rain and flow.
    type: number
    exclusiveMinimum: 0
    maximum: 1
    default: 1.0
  wet_day_mm:
    description: Days with more rain than this (mm) give PHEV its mean rain depth.
    type: number
    minimum: 0
    default: 0.0
  significance:
    description: Level of the Mann-Whitney test at each point. The detector's false-alarm rate is higher.
    type: number
    exclusiveMinimum: 0
    exclusiveMaximum: 1
    default: 0.05
  min_effect:
    description: Cohen's d that a step change must exceed.
    type: number
    default: 0.4
