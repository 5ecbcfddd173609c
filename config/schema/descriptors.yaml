description: FEH descriptors of a UK catchment, from a .CD3 or XML file or as values. A value beats the file's.
type: object
additionalProperties: false
properties:
  file: {description: Path of a .CD3 or XML file., type: string, minLength: 1}
  area: {description: "AREA, in km².", type: number}
  saar: {description: "SAAR, the average annual rainfall of 1961 to 1990 in mm.", type: number}
  farl: {description: "FARL, the index of attenuation by reservoirs and lakes.", type: number}
  fpext: {description: "FPEXT, the floodplain extent.", type: number}
  bfihost: {description: "BFIHOST, the baseflow index. It is needed for QMED without a gauge.", type: number}
  propwet: {description: "PROPWET, which only the diagnostics show.", type: number}
  urbext2000: {description: "URBEXT2000. Without it, the catchment is taken as rural.", type: number}
  easting:
    description: Easting of the catchment's centroid on the British grid, in m. Donors need it.
    type: number
    minimum: 1000
    maximum: 700000
  northing:
    description: Northing of the centroid, in m.
    type: number
    minimum: 1000
    maximum: 1300000
  station:
    description: The site's number in the national archive, so that it is not pooled twice.
    type: integer
  qmed:
    description: The median annual maximum of an ungauged site in m³/s, in place of the regression's.
    type: number
    exclusiveMinimum: 0
  donors:
    description: How many of the nearest rural stations adjust the regression's QMED.
    type: integer
    minimum: 0
    maximum: 50
    default: 6
  last_year:
    description: Pool only the water years that end by this one, to repeat an earlier study.
    type: integer
