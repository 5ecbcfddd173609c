# The keys of a site whose flood curve is updated. Refer to this file from inside `properties`.
flood_season: {$ref: flood_season.yaml}
pre_season_flow_m3s:
  description: This year's mean flow (m3/s) in the month before the flood season, for the outlook. If empty, the record's latest complete one is used.
  type: [number, "null"]
  minimum: 0
  default: null
