description: Step changes in flood frequency curves, and PHEV (Miniussi et al.).
type: object
additionalProperties: false
default: {}
properties:
  gauges:
    description: >-
      default (82 MOPEX gauges), all (438), or a list of quoted MOPEX ids and of your own gauges:
      see docs/miniussi.md.
    type: [string, array]
    pattern: ^(default|all)$
    minItems: 1
    items:
      type: [string, object]
      pattern: ^[0-9]{8}$
      additionalProperties: false
      required: [id, area_km2, discharge, precipitation]
      properties:
        id: {description: The gauge's name in the tables., type: string, minLength: 1}
        area_km2: {description: Catchment area., type: number, exclusiveMinimum: 0}
        longitude: {description: Degrees east., type: number, minimum: -180, maximum: 180}
        latitude: {description: Degrees north., type: number, minimum: -85, maximum: 85}
        discharge: {$ref: file.yaml, description: Daily or sub-daily flow.}
        precipitation: {$ref: file.yaml, description: Daily precipitation over the catchment.}
        temperature: {$ref: file.yaml, description: "Daily mean air temperature, to screen for snow."}
    default: default
    quick: ["01574000", "02192000", "03214000", "03364000", "05514500", "07029500", "08015500", "14359000"]
  paper_gauges:
    description: Whether `gauges` is the paper's own list, so that the claims on shares of cases are judged.
    type: boolean
    default: false
  kinning:
    description: >-
      Your daily `discharge` and `precipitation` of the Rott at Kinning, each as {file: data/rott.csv}.
      Without them Fig. 2 shows Tug Fork.
    type: [object, "null"]
    additionalProperties: false
    required: [discharge, precipitation]
    properties:
      discharge: {$ref: file.yaml, description: Daily or sub-daily flow.}
      precipitation: {$ref: file.yaml, description: Daily precipitation over the catchment.}
    default: null
  min_completeness:
    description: A season counts if this share of its days has both rain and flow.
    type: number
    exclusiveMinimum: 0
    maximum: 1
    default: 1.0
  min_seasons:
    description: A gauge and season is selected only with this many years that count.
    type: integer
    minimum: 10
    default: 30
  max_snow_share:
    description: A gauge is left out if a larger share of its precipitation falls below 0 °C.
    type: number
    minimum: 0
    maximum: 1
    default: 0.1
  max_recession_trend:
    description: >-
      A case is left out if recession exponent and peak flow have a significant rank correlation
      beyond this, of either sign. 1 keeps all.
    type: number
    minimum: 0
    maximum: 1
    default: 0.5
  max_rmse:
    description: A case is selected only if the RMSE of ln T between PHEV and the maxima is below this.
    type: number
    exclusiveMinimum: 0
    default: 0.3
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
  smooth_records:
    description: Records drawn from each smooth distribution to measure a false-alarm rate.
    type: integer
    minimum: 100
    maximum: 1000000
    default: 500
  seed:
    description: Seed of those records.
    type: integer
    minimum: 0
    default: 1
