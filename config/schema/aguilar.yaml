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
      $ref: update_keys.yaml
      discharge:
        $ref: file.yaml
        description: "Your daily record of Pontelagoscuro, such as {file: data/po.csv, units: m3/s}. Without it a public substitute is used."
        type: [object, "null"]
        default: null
      flood_season: {$ref: flood_season.yaml, default: [10, 11]}
      first_year:
        description: The first flood season to use, by the year in which it ends.
        type: integer
        default: 1920
      last_year:
        description: The last flood season to use.
        type: integer
        default: 2009
      stations:
        description: >-
          The HISTALP files of the paper's 18 precipitation and 12 temperature stations, as a list of
          {file: data/station.csv}. Without them the registered stations are used.
        type: array
        items:
          type: object
          additionalProperties: false
          required: [file]
          properties:
            file: {description: Path of the file., type: string, minLength: 1}
        default: []
  danube:
    description: The upper Danube.
    type: object
    additionalProperties: false
    default: {}
    properties:
      $ref: update_keys.yaml
      discharge:
        $ref: file.yaml
        description: "Your daily record of Bratislava, such as {file: data/danube.csv, units: m3/s}. Without it a public substitute is used."
        type: [object, "null"]
        default: null
      flood_season: {$ref: flood_season.yaml, default: [5, 7]}
      first_year:
        description: The first flood season to use, by the year in which it ends.
        type: integer
        default: 1901
      last_year:
        description: The last flood season to use.
        type: integer
        default: 2007
      stations:
        description: >-
          The HISTALP files of the paper's 16 precipitation and 11 temperature stations, as a list of
          {file: data/station.csv}. Without them the registered stations are used.
        type: array
        items:
          type: object
          additionalProperties: false
          required: [file]
          properties:
            file: {description: Path of the file., type: string, minLength: 1}
        default: []
      outline:
        description: "Your outline of the basin, as {file: data/basin.shp} or GeoJSON. Without it the hull of the weather stations is used."
        type: [object, "null"]
        additionalProperties: false
        required: [file]
        properties:
          file: {description: Path of the file., type: string, minLength: 1}
        default: null
