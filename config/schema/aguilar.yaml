description: Updating the flood frequency curve from earlier flows (Aguilar et al.).
type: object
additionalProperties: false
default: {}
properties:
  min_completeness:
    description: A flood season or an earlier month counts if this share of its days has a flow.
    type: number
    exclusiveMinimum: 0
    maximum: 1
    default: 0.9
  po:
    description: The Po.
    type: object
    additionalProperties: false
    default: {}
    properties:
      discharge:
        $ref: file.yaml
        description: "Your daily record of Pontelagoscuro, such as {file: data/po.csv, units: m3/s}. Without it a public substitute is used."
        type: [object, "null"]
        default: null
      flood_season:
        description: Its first and last month. It may cross New Year, as [12, 2] does.
        type: array
        items: {type: integer, minimum: 1, maximum: 12}
        minItems: 2
        maxItems: 2
        default: [10, 11]
      first_year:
        description: The first flood season to use, by the year in which it ends.
        type: integer
        default: 1920
      last_year:
        description: The last flood season to use.
        type: integer
        default: 2009
  danube:
    description: The upper Danube.
    type: object
    additionalProperties: false
    default: {}
    properties:
      discharge:
        $ref: file.yaml
        description: "Your daily record of Bratislava, such as {file: data/danube.csv, units: m3/s}. Without it a public substitute is used."
        type: [object, "null"]
        default: null
      flood_season:
        description: Its first and last month. It may cross New Year, as [12, 2] does.
        type: array
        items: {type: integer, minimum: 1, maximum: 12}
        minItems: 2
        maxItems: 2
        default: [5, 7]
      first_year:
        description: The first flood season to use, by the year in which it ends.
        type: integer
        default: 1901
      last_year:
        description: The last flood season to use.
        type: integer
        default: 2007
