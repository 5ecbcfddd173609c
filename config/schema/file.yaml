$schema: https://json-schema.org/draft/2020-12/schema
description: One of the user's files. Only `file` is required; a message asks for any other key that is needed.
type: object
additionalProperties: false
required: [file]
properties:
  file:
    description: Path of the file, absolute or from the working folder. It may be gzipped or zipped.
    type: string
    minLength: 1
  units:
    description: Unit of the values, such as m3/s, cfs, l/s, ML/d, mm/day, 0.1 mm or degC, where the file gives none.
    type: string
    minLength: 1
  column:
    description: Name of the column or NetCDF variable with the values; "column 2" in a file with no header.
    type: string
  date_column:
    description: Name of the column with the dates, where several have them.
    type: string
  date_columns:
    description: Names of the columns with the year, month and day, and perhaps hour and minute; or with the date and time.
    type: array
    items: {type: string}
    minItems: 2
    maxItems: 5
  first_data_line:
    description: Line on which the data start, where the header is not found. The names are taken from just above it.
    type: integer
    minimum: 1
  date_order:
    description: Whether 01/02/2003 starts with the day or the month, where no date in the file shows it.
    enum: [day_first, month_first]
  first_year:
    description: Two-digit years are placed in the hundred years that start with this one.
    type: integer
    minimum: 1
    maximum: 2200
  decimal:
    description: The decimal mark, where numbers such as 1,234 leave it open.
    enum: [".", ","]
  missing:
    description: Further numbers or words that mark a missing value.
    type: array
    items: {type: [number, string]}
  zero:
    description: Words that stand for a value of zero, such as dry.
    type: array
    items: {type: [number, string]}
  negative:
    description: What a negative value is read as, such as the reversing flow at a tidal gauge. Without this it is refused.
    enum: [zero, gap]
  interpolation:
    description: Readings at uneven steps have no gaps between them, and are joined by straight lines or each held until the next.
    enum: [linear, held]
  where:
    description: "Read only the rows that have these values in these columns, as in {PARAM: 1}. A list allows several values."
    type: object
    additionalProperties: {type: [string, number, boolean, array], items: {type: [string, number, boolean]}}
  station_column:
    description: Name of the column with the stations, where it is not recognised.
    type: string
  station:
    description: Id of the station to read from a file that holds several. Quote it, to keep leading zeros.
    type: string
  sheet:
    description: Name of the sheet, where several in a workbook hold data.
    type: string
  member:
    description: Name of the file to read from a zip archive that holds several.
    type: string
  encoding:
    description: Text encoding, such as cp1250, where the one recognised garbles names.
    type: string
  basis:
    description: Whether this is the record that a paper used, another in its place, or generated data. It labels outputs only.
    enum: [original, substitute, synthetic]
