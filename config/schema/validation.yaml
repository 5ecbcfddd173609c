description: The target `validation`, which scores the design-flood methods and is not in the default run.
type: object
additionalProperties: false
default: {}
properties:
  gauges:
    description: default (82 MOPEX gauges), all (438), or a list of quoted MOPEX ids.
    type: [string, array]
    pattern: ^(default|all)$
    minItems: 1
    uniqueItems: true
    items: {type: string, pattern: "^[0-9]{8}$"}
    default: default
    quick: ["01574000", "02192000", "03214000", "05514500", "08171000", "14359000"]
  max_stations:
    description: At most so many of the 238 UK stations with 50 or more years. Empty takes all.
    type: [integer, "null"]
    minimum: 1
    default: null
    quick: 8
  splits:
    description: Random choices of the 25 years to fit. The first and the last 25 are always added.
    type: integer
    minimum: 0
    maximum: 1000
    default: 4
    quick: 1
  generated_records:
    description: Records of each of three generated rivers, on which the 95 % limits are tested.
    type: integer
    minimum: 1
    maximum: 100000
    default: 20
    quick: 1
  seed:
    description: Seed of the splits and of those records.
    type: integer
    minimum: 0
    default: 1
  jobs:
    description: The jobs that share each sample. Raise it on a cluster; no result depends on it.
    type: integer
    minimum: 1
    maximum: 200
    default: 4
    quick: 1
