description: Your own typed floods, a row each with date, peak and type, in place of those found in the daily record.
type: object
additionalProperties: false
required: [file]
properties:
  file: {description: Path of the file., type: string, minLength: 1}
  units: {description: "Unit of the peaks, where the file gives none.", type: string, minLength: 1}
  column: {description: Name of the column with the peaks., type: string}
  date_column: {description: Name of the column with the dates of the peaks., type: string}
  type_column: {description: "Name of the column with the types, unless it is `type`.", type: string}
  years:
    description: "Spans of water years for which the list is complete, such as [[1910, 1944], [1947, 2013]]. By default those of the daily record, or else from the first event to the last."
    type: array
    minItems: 1
    items: {type: array, items: {type: integer, minimum: 1, maximum: 2300}, minItems: 2, maxItems: 2}
  mean_discharge:
    description: The long-term mean flow in m3/s, which sets the thresholds if there is no daily record.
    type: number
    exclusiveMinimum: 0
  date_order: {description: As for any file., enum: [day_first, month_first]}
  first_year: {description: As for any file., type: integer, minimum: 1, maximum: 2200}
  decimal: {description: As for any file., enum: [".", ","]}
  station: {description: As for any file., type: string}
  sheet: {description: As for any file., type: string}
  encoding: {description: As for any file., type: string}
  basis: {description: As for any file., enum: [original, substitute]}
