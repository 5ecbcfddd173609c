# JSON Schema with two additions: `$ref` names a file of this folder, and `quick` gives the value
# of a quick run. `make config` writes ../config.yaml and ../quick.yaml from it.
type: object
additionalProperties: false
properties:
  quick:
    description: Small ensembles and few gauges, as set in quick.yaml.
    type: boolean
    default: false
    quick: true
  sweep: {$ref: sweep.yaml}
  witt: {$ref: witt.yaml}
  aguilar: {$ref: aguilar.yaml}
  fischer: {$ref: fischer.yaml}
  longfield: {$ref: longfield.yaml}
  miniussi: {$ref: miniussi.yaml}
  validation: {$ref: validation.yaml}
  catchment_table:
    description: A sheet with a row for each further catchment, and columns such as id, area_km2 and discharge.file.
    type: [string, "null"]
    default: null
  catchments: {$ref: catchments.yaml}
