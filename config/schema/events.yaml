$ref: file.yaml
description: Your own typed floods, a row each with date, peak and type, in place of those found in the daily record.
properties:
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
